using GeoKrig.Geostatistics.Jobs;
using GeoKrig.Geostatistics.Validation;

namespace GeoKrig.Geostatistics.Estimation;

/// <summary>How a method's accuracy depends on the number of its control points.</summary>
internal static class LearningCurve
{
    private const int Steps = 8;
    private const int FewestPoints = 5;

    // Bounds on time: subsets of one size are drawn until they hold about so many points in all.
    private const int PointsPerSize = 1500, MostRepeats = 30;

    /// <summary>
    /// The RMSE from random subsets of the data, from a few points to all, with the method's settings held. Methods
    /// with the same data and seed get the same subsets. A size that the method cannot work from is left out.
    /// </summary>
    /// <param name="method">Fitted to all the data.</param>
    /// <param name="check">Points to score on; by default, each of a subset's points is left out in turn.</param>
    /// <param name="seed">Fixes the subsets.</param>
    /// <param name="job">Pays for the refits, and stops them.</param>
    public static IReadOnlyList<(int Points, double Rmse)> Of(
        FittedField method, Samples? check, long seed, Job job)
    {
        using var refit = method.ReserveRefit(job.Budget);
        var cancellation = job.Cancellation;
        // Without check points a subset has one point more, which is the one left out.
        var spare = check is null ? 1 : 0;
        var most = method.Samples.Count - spare;
        var fewest = Math.Min(most, Math.Max(FewestPoints, most / 30));
        var sizes = Enumerable.Range(0, most > 0 ? Steps : 0)
            .Select(step => (int)Math.Round(fewest * Math.Pow((double)most / fewest, step / (Steps - 1.0)))).Distinct();
        return [.. sizes.Select(size => (size, Rmse: Rmse(size + spare))).Where(at => double.IsFinite(at.Rmse))];

        double Rmse(int size)
        {
            var repeats = size == method.Samples.Count ? 1 : Math.Clamp(PointsPerSize / size, 1, MostRepeats);
            try
            {
                var squares = Work.Select(Indices.All(repeats), i => Squares(size, i), cancellation)
                    .SelectMany(some => some).ToList();
                var found = squares.FindAll(double.IsFinite);
                return found.Count >= 0.9 * squares.Count ? Math.Sqrt(found.Average()) : double.NaN;
            }
            catch (InputException)
            {
                return double.NaN;
            }
        }

        double[] Squares(int size, int repeat)
        {
            var order = Shuffle.Order(method.Samples.Count, (long)Shuffle.Mix((ulong)seed) + repeat);
            var fitted = method.WithSamples(method.Samples.Subset([.. order[..size].Order()]), cancellation);
            var holdOut = check is null
                ? HoldOut.SomeOf(fitted.Samples)
                : new() { Check = check.Subset(Shuffle.Subset(check.Count, HoldOut.EnoughPoints)) };
            return Array.ConvertAll(CrossValidation.Of(fitted, holdOut, cancellation).Errors, error => error * error);
        }
    }
}
