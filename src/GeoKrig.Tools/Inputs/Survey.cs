using GeoKrig.Contracts.V1;

namespace GeoKrig.Tools.Inputs;

/// <summary>Which quantities to read from a table of points, by their columns. Empty text is none.</summary>
/// <remarks><c>Fate</c> is what a warning says of a row that lacks one of them; "left out" by default.</remarks>
internal sealed record Measured(
    string Value, string Error = "", string Weight = "", Covariates? Covariates = null, string? Fate = null);

/// <summary>The usable measurements of a table, and how they relate to its rows.</summary>
/// <param name="Source">The table.</param>
/// <param name="What">What was measured.</param>
/// <param name="Space">Where distances are measured.</param>
/// <param name="Samples">The measurements.</param>
/// <param name="Sites">Where each is, and the first row that it came from.</param>
/// <param name="SampleOfRow">For each row, the measurement that it went into, or −1.</param>
internal sealed record Survey(
    PointTable Source, Measured What, Space Space, Samples Samples, Sites Sites, int[] SampleOfRow)
{
    // Squares and products of larger numbers overflow.
    private const double Largest = 1e100;

    public string ValueName => What.Value;

    public IReadOnlyList<string> CovariateNames => What.Covariates?.Names ?? [];

    /// <summary>Drops incomplete rows, with a warning, and keeps each other row as a measurement of its own.</summary>
    /// <param name="points">The table.</param>
    /// <param name="what">The value's name, and the other quantities.</param>
    /// <param name="values">The value of every row.</param>
    /// <param name="space">That of other data, to which these are to be compared; null for their own.</param>
    public static Survey Of(PointTable points, Measured what, double[] values, Space? space)
    {
        var errors = what.Error.Length > 0 ? points.Sizes(what.Error, "error") : null;
        var weights = what.Weight.Length > 0 ? points.Sizes(what.Weight, "weight") : null;
        var covariates = what.Covariates?.AtRows(points, columnsRequired: space is null) ?? [];
        (string, double[]?)[] columns =
            [($"'{what.Value}'", values), ($"'{what.Error}'", errors), ($"'{what.Weight}'", weights)];
        var rows = points.CompleteRows(
            [.. columns.Where(column => column.Item2 is not null)!, .. covariates], what.Fate ?? "left out");
        if (rows.Length == 0)
        {
            throw points.Table.Fault(
                $"no row has a location and all of its numbers. Check the column '{what.Value}'.", "value");
        }

        var (x, y, _) = points.Locations;
        var huge = Array.FindIndex(rows, row => Math.Abs(values[row]) + Math.Abs(x[row]) + Math.Abs(y[row]) > Largest);
        if (huge >= 0)
        {
            throw points.Table.Fault(
                rows[huge], null, "a number is beyond 1e100. If it stands for no value, declare it with --nodata.",
                "nodata");
        }

        var sites = points.SitesOf(rows);
        space ??= new(sites);
        var samples = new Samples(space.Place(sites, "crs"), values.Pick(rows));
        StrayPoints.Warn(points, samples.Points, rows);
        samples = errors is null ? samples : samples.WithErrors(errors.Pick(rows));
        samples = weights is null ? samples : samples.WithWeights(weights.Pick(rows));
        samples = covariates.Aggregate(samples, (sofar, covariate) => sofar.WithCovariate(covariate.Values.Pick(rows)));
        var sampleOfRow = new int[points.Table.RowCount];
        Array.Fill(sampleOfRow, -1);
        for (var sample = 0; sample < rows.Length; sample++)
        {
            sampleOfRow[rows[sample]] = sample;
        }

        return new(points, what, space, samples, sites, sampleOfRow);
    }

    /// <summary>The survey with one measurement per location.</summary>
    public Survey Merged()
    {
        var merged = MergedSamples.Of(Samples, Sites.Cancellation);
        if (merged.Samples.Count == Samples.Count)
        {
            return this;
        }

        List<int> firsts = [], repeats = [];
        var widest = 0.0;
        for (var sample = 0; sample < Samples.Count; sample++)
        {
            (merged.IndexOf[sample] == firsts.Count ? firsts : repeats).Add(sample);
            widest = Math.Max(widest, Math.Abs(Samples.Data[sample] - Samples.Data[firsts[merged.IndexOf[sample]]]));
        }

        Source.Table.Warn(
            "duplicates_merged",
            $"{Source.ListRows([.. repeats.Select(sample => Sites.Rows![sample])])} " +
            $"repeated an earlier location, and the values of '{ValueName}' at each place were merged into their " +
            $"mean. They differed by up to {widest:G4}.{RepeatedVisits.Advice(this, merged.IndexOf)}",
            repeats.Count);
        return this with
        {
            Samples = merged.Samples,
            Sites = Sites.Subset([.. firsts]),
            SampleOfRow = Array.ConvertAll(SampleOfRow, sample => sample < 0 ? -1 : merged.IndexOf[sample]),
        };
    }

    /// <summary>A number for each row, from one for each measurement; NaN for the rows left out.</summary>
    public double[] ByRow(IReadOnlyList<double> bySample) =>
        Array.ConvertAll(SampleOfRow, sample => sample < 0 ? double.NaN : bySample[sample]);

    public DataSummary ToSummary()
    {
        var values = Moments.Of(Samples.Values);
        return new()
        {
            Rows = Source.Table.RowCount,
            Points = Samples.Count,
            Crs = Space.Crs?.Definition ?? "",
            Minimum = values.Minimum,
            Maximum = values.Maximum,
            Mean = values.Mean,
            Sd = values.Sd,
        };
    }
}
