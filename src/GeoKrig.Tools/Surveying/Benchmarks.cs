using GeoKrig.Contracts.V1;
using GeoKrig.Data.Gdal;
using GeoKrig.Geodesy.Geoid;
using GeoKrig.Tools.Inputs;
using MathNet.Numerics.Statistics;

namespace GeoKrig.Tools.Surveying;

/// <summary>The undulations that a geoid is fitted to, in longitude and latitude wherever they have a CRS.</summary>
/// <param name="Given">The table in its own CRS.</param>
/// <param name="Undulations">N for each of its rows.</param>
/// <param name="Survey">The usable ones, with any reference as their covariate.</param>
/// <param name="Names">What each row is called.</param>
internal sealed record Benchmarks(PointTable Given, double[] Undulations, Survey Survey, PointNames Names)
{
    private const int Fewest = 3;
    private const int Most = 50_000;
    private const int LatticeSide = 30;

    // Height datums are within 2 m of the geoid, and EGM96 within a few metres of it even in mountains.
    private const double PlausibleOffset = 8;

    public static Benchmarks Read(InputReader inputs, GeoidRequest request, GeoidGrid? reference)
    {
        var given = inputs.Points(request.Points);
        var undulations = ReadUndulations(given, request);
        var names = new PointNames(given.Table, request.Id);
        var points = given;
        if (given.Locations.Crs is not null || reference is not null || request.Target?.At is null)
        {
            var degrees = Datums.AsGnss(given);
            Datums.WarnOfShift(inputs.Call, given, degrees);
            points = given with { Locations = given.Locations.To(degrees, inputs.Call.Cancellation) };
        }

        var name = request.Undulation.Length > 0 ? request.Undulation : $"{request.Ellipsoidal} − {request.Levelled}";
        var survey = Survey.Of(points, new(name, request.Error), undulations, null).Merged();
        if (survey.Samples.Count is < Fewest or > Most)
        {
            throw given.Table.Fault(
                $"a geoid takes from {Fewest} to {Count(Most)} benchmarks, not {Count(survey.Samples.Count)}. " +
                (survey.Samples.Count < Fewest ? "From one, use the level tool with --geoid." : "Use krige."),
                "points");
        }

        WarnIfImplausible(inputs, survey);
        if (reference?.At(survey.Sites) is { } values)
        {
            int[] off = [.. survey.Sites.Rows!.Where((_, i) => double.IsNaN(values[i]))];
            survey = off.Length == 0
                ? survey with { Samples = survey.Samples.WithCovariate(values) }
                : throw new InputException(
                    "reference",
                    $"{reference.Name} has no value at {names.List(off)}. Check them, or give a wider grid.");
        }

        return new(given, undulations, survey with { What = survey.What with { Value = "N" } }, names);
    }

    /// <summary>The rows that went into a benchmark: several, where they repeat a location.</summary>
    public int[] RowsOf(int sample) =>
        [.. Enumerable.Range(0, Undulations.Length).Where(row => Survey.SampleOfRow[row] == sample)];

    public string NameOf(Blunder blunder) => string.Join(" / ", RowsOf(blunder.Index).Select(row => Names[row]));

    /// <summary>A reference on a lattice over the benchmarks and a margin; null where it has no value.</summary>
    public Samples? Lattice(GeoidGrid reference)
    {
        var (x, y, crs) = Survey.Sites.Unwrapped();
        var box = Bounds.Around(x, y);
        var margin = 0.1 * Math.Max(box.East - box.West, box.North - box.South);
        double Along(double from, double to, int step) =>
            from - margin + ((to - from + (2 * margin)) * step / (LatticeSide - 1));
        var nodes = Indices.All(LatticeSide * LatticeSide);
        var sites = new Sites(
            Array.ConvertAll(nodes, node => Along(box.West, box.East, node % LatticeSide)),
            Array.ConvertAll(nodes, node => Along(box.South, box.North, node / LatticeSide)),
            crs, Survey.Sites.Cancellation);
        var values = reference.At(sites);
        nodes = Array.FindAll(nodes, node => double.IsFinite(values[node]) && Math.Abs(sites.Y[node]) <= 90);
        return nodes.Length == 0
            ? null
            : MergedSamples.Of(new(Survey.Space.Place(sites.Subset(nodes), "reference"), values.Pick(nodes))).Samples;
    }

    private static double[] ReadUndulations(PointTable points, GeoidRequest request)
    {
        switch (request.Ellipsoidal.Length, request.Levelled.Length, request.Undulation.Length)
        {
            case (0, 0, > 0):
                return points.Numbers(request.Undulation, "undulation");
            case ( > 0, > 0, 0):
                HeightChecks.RequireDistinct(points, request.Ellipsoidal, request.Levelled);
                var levelled = points.Numbers(request.Levelled, "levelled");
                return [.. points.Numbers(request.Ellipsoidal, "ellipsoidal").Select((h, row) => h - levelled[row])];
            default:
                throw new InputException(
                    request.Ellipsoidal.Length == 0 ? "ellipsoidal" : "levelled",
                    "Name the columns of both heights, with --ellipsoidal and --levelled, or else their difference, " +
                    $"with --undulation. {points.Table.ListColumns()}");
        }
    }

    /// <summary>EGM96 shows up swapped heights, swapped coordinates and feet, which cross-validation cannot.</summary>
    private static void WarnIfImplausible(InputReader inputs, Survey survey)
    {
        if (survey.Sites.Crs is null || ProjData.Egm96() is null)
        {
            return;
        }

        using var egm96 = new GeoidGrid(inputs, new() { BuiltIn = "egm96" }, "points");
        var (own, global) = (survey.Samples.Data.Median(), egm96.At(survey.Sites).Median());
        if (Math.Abs(own - global) > PlausibleOffset)
        {
            inputs.Call.Warn(new(
                "implausible_undulations",
                $"N = h − H is about {Fixed(own, 1)} m, where EGM96 has {Fixed(global, 1)} m. " +
                (Math.Abs(own + global) < PlausibleOffset
                    ? "The ellipsoidal and levelled heights look swapped."
                    : "Check the coordinates, and that heights are in metres and h is above the ellipsoid of GNSS.")));
        }
    }
}
