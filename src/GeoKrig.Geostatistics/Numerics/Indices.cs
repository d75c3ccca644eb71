namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Lists of positions in an array.</summary>
internal static class Indices
{
    /// <summary>0 to count − 1, ascending.</summary>
    public static int[] All(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>The values at some indices, in that order.</summary>
    public static T[] Pick<T>(this T[] values, int[] indices)
    {
        var picked = new T[indices.Length];
        for (var i = 0; i < picked.Length; i++)
        {
            picked[i] = values[indices[i]];
        }

        return picked;
    }
}
