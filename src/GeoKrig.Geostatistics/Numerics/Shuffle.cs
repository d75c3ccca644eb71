namespace GeoKrig.Geostatistics.Numerics;

/// <summary>Seeded orderings that stay the same on every platform and runtime version.</summary>
internal static class Shuffle
{
    /// <summary>0 to count − 1 in random order.</summary>
    public static int[] Order(int count, long seed)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var other = (int)Math.BigMul(Mix(Mix((ulong)seed) + (ulong)i), (ulong)i + 1, out _);
            order[i] = order[other];
            order[other] = i;
        }

        return order;
    }

    /// <summary>At most <paramref name="most"/> of 0 to count − 1, ascending; always the same ones.</summary>
    public static int[] Subset(int count, int most) =>
        count <= most ? Indices.All(count) : [.. Order(count, seed: 0).Take(most).Order()];

    /// <summary>The SplitMix64 hash (Steele, Lea and Flood 2014).</summary>
    public static ulong Mix(ulong state)
    {
        state *= 0x9E3779B97F4A7C15;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
