using GeoKrig.Contracts.V1;
using GeoKrig.Tools.Inputs;

namespace GeoKrig.Tools.Exploration;

/// <summary>A covariate and the value, at the rows that have both, and how they go together.</summary>
internal sealed record CandidateCovariate(double[] Covariate, double[] Values, CovariateSummary Summary);

/// <summary>Finds the variables that the value may follow, and ranks them.</summary>
internal static class CandidateCovariates
{
    private const int MostColumns = 200;
    private const int MostCorrelograms = 8;
    private const int MostCorrelogramPoints = 3000;

    /// <summary>Those that the request names, or else the table's other measurements.</summary>
    public static List<(string Name, double[] ByRow)> Read(
        InputReader inputs, ExploreRequest request, PointTable points)
    {
        if (request.Covariate.Count > 0)
        {
            using var named = new Covariates(inputs, request.Covariate, points);
            return [.. named.Names.Zip(named.AtRows(points, columnsRequired: true), (name, at) => (name, at.Values))];
        }

        var table = points.Table;
        var taken = new[] { request.Value, request.Group, request.Weight }.Where(name => name.Length > 0)
            .Select(name => table.Column(name)).ToList();
        bool IsMeasurement(double[] numbers) =>
            !numbers.SequenceEqual(points.Locations.X) && !numbers.SequenceEqual(points.Locations.Y)
            && !numbers.Select((number, row) => number - row == numbers[0]).All(counts => counts);
        return
        [
            .. table.Columns.Except(taken).Where(column => table.OutputNumbers(column) is { } all && IsMeasurement(all))
                .Take(MostColumns).Select(column => (column.Name, table.OutputNumbers(column)!)),
        ];
    }

    /// <summary>The strongest Pearson's correlation first, whatever its sign.</summary>
    public static CandidateCovariate[] Rank(ToolCall call, Survey survey, List<(string Name, double[] ByRow)> columns)
    {
        var ranked = Work.Select(columns, column =>
        {
            var all = column.ByRow.Pick(survey.Sites.Rows!);
            int[] both = [.. Enumerable.Range(0, all.Length).Where(i => Math.Abs(all[i]) < 1e100)];
            var (covariate, values) = (all.Pick(both), survey.Samples.Data.Pick(both));
            return (Both: both, Candidate: new CandidateCovariate(covariate, values, new()
            {
                Name = column.Name,
                Count = both.Length,
                Pearson = Correlation.Pearson(covariate, values).ToMessage(),
                Spearman = Correlation.Spearman(covariate, values).ToMessage(),
            }));
        }, call.Cancellation).OrderBy(item => -Math.Abs(item.Candidate.Summary.Pearson?.Statistic ?? 0)).ToList();

        var cutoff = SampleVariogram.DefaultCutoff(survey.Samples.Points);
        Work.Run(Math.Min(ranked.Count, MostCorrelograms), rank =>
        {
            var (both, (covariate, values, summary)) = ranked[rank];
            var some = Shuffle.Subset(both.Length, MostCorrelogramPoints);
            var lags = Correlation.ByDistance(
                survey.Samples.Points.Subset(both.Pick(some)), values.Pick(some), covariate.Pick(some), cutoff,
                call.Cancellation);
            summary.Correlogram.Add(lags.Select(lag => new Contracts.V1.LagCorrelation
            {
                Distance = lag.Distance,
                Correlation = lag.Correlation,
                Pairs = lag.Pairs,
            }));
        }, call.Cancellation);
        return [.. ranked.Select(item => item.Candidate)];
    }
}
