using CsCheck;

namespace GeoKrig.Reports.Tests;

internal static class Seeded
{
    /// <summary>Checks a law on the same cases in every run; CsCheck's own seed fixes only the first case.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> law)
    {
        var random = new PCG(1, 1);
        Assert.All(Enumerable.Range(0, count).Select(_ => cases.Generate(random, null, out var _)), law);
    }
}
