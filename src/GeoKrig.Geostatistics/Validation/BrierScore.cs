namespace GeoKrig.Geostatistics.Validation;

/// <summary>How good the chances of passing a threshold were, for measurements held out (Brier 1950).</summary>
/// <param name="Chances">Those that were given.</param>
/// <param name="Outcomes">1 for each measurement that did pass, and else 0.</param>
internal sealed record BrierScore(double[] Chances, double[] Outcomes)
{
    /// <summary>The mean squared error of the chances; NaN where there are none.</summary>
    public double Score =>
        Chances.Zip(Outcomes, (chance, was) => Math.Pow(chance - was, 2)).DefaultIfEmpty(double.NaN).Average();

    /// <summary>1 is perfect, and 0 no better than giving every point the same chance.</summary>
    public double Skill => Outcomes.DefaultIfEmpty().Average() is var share && share is > 0 and < 1
        ? 1 - (Score / (share * (1 - share)))
        : double.NaN;

    public static BrierScore Of(CrossValidation validation, double threshold)
    {
        var chances = validation.Predicted.ChancesAbove(threshold);
        int[] given = [.. Enumerable.Range(0, chances.Length).Where(i => double.IsFinite(chances[i]))];
        return new(chances.Pick(given), [.. given.Select(i => validation.Observed.Data[i] > threshold ? 1.0 : 0)]);
    }
}
