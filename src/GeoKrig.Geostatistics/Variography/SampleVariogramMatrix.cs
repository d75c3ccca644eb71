namespace GeoKrig.Geostatistics.Variography;

/// <summary>Two variables by their numbers, the earlier first, and their sample variogram.</summary>
internal readonly record struct VariablePair(int One, int Other, CrossVariogram Sample)
{
    public bool IsDirect => One == Other;

    /// <summary>Each variable with each earlier one and then with itself, as model notation orders the sills.</summary>
    public static IEnumerable<(int One, int Other)> Among(int variables) =>
        from other in Enumerable.Range(0, variables)
        from one in Enumerable.Range(0, other + 1)
        select (one, other);
}

/// <summary>The direct and cross sample variograms of several variables, in the same classes. Immutable.</summary>
/// <param name="Residuals">Each variable's data, less its trend.</param>
/// <param name="Options">The classes and directions, with the cutoff settled.</param>
/// <param name="Primary">The first variable's own.</param>
/// <param name="Pairs">That of every pair, from all the places that it shares.</param>
internal sealed record SampleVariogramMatrix(
    IReadOnlyList<Samples> Residuals, LagOptions Options, SampleVariogram Primary, IReadOnlyList<VariablePair> Pairs)
{
    /// <summary>Computes them. The default cutoff is the primary's, whatever area the others cover.</summary>
    public static SampleVariogramMatrix Compute(
        IReadOnlyList<Samples> residuals, LagOptions options, Action<double>? progress, CancellationToken cancellation)
    {
        Checked.Require(
            options.Estimator == Estimator.Matheron,
            "estimator",
            "Cressie and Hawkins's estimator has no form for a cross-variogram, whose products can be negative. " +
            "Use Matheron's, or take one variable at a time.");
        var pairs = VariablePair.Among(residuals.Count).ToList();
        Action<double> Step(int index) => share => progress?.Invoke((index + share) / pairs.Count);
        var primary = SampleVariogram.Compute(residuals[0], options, Step(0), cancellation);
        options = options with { Cutoff = primary.Cutoff };
        VariablePair Pair((int One, int Other) at, int index) => new(at.One, at.Other, index == 0
            ? CrossVariogram.Of(residuals[0], primary)
            : CrossVariogram.OfAll(residuals[at.One], residuals[at.Other], options, Step(index), cancellation));
        return new(residuals, options, primary, [.. pairs.Select(Pair)]);
    }
}
