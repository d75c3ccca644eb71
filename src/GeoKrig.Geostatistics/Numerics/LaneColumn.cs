using static GeoKrig.Geostatistics.Numerics.Simd;

namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Eight vectors side by side, one per lane, whose elements lie a fixed stride apart.</summary>
internal readonly unsafe struct LaneColumn(Lanes* first, int stride)
{
    public Lanes* First => first;

    public int Stride => stride;

    public ref Lanes this[int index] => ref first[(nint)index * stride];

    public LaneColumn From(int index) => new(first + ((nint)index * stride), stride);

    [MethodImpl(Hot)]
    public Lanes Dot(LaneColumn other, int count)
    {
        var sum = Lanes.Zero;
        for (var i = 0; i < count; i++)
        {
            sum = Fma(this[i], other[i], sum);
        }

        return sum;
    }

    [MethodImpl(Hot)]
    public void Subtract(Lanes multiple, LaneColumn other, int count)
    {
        for (var i = 0; i < count; i++)
        {
            this[i] = Fnma(multiple, other[i], this[i]);
        }
    }

    [MethodImpl(Hot)]
    public void Scale(Lanes factor, int count)
    {
        for (var i = 0; i < count; i++)
        {
            this[i] *= factor;
        }
    }

    [MethodImpl(Hot)]
    public void Clear(int count)
    {
        for (var i = 0; i < count; i++)
        {
            this[i] = Lanes.Zero;
        }
    }
}
