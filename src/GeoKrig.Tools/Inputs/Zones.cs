using GeoKrig.Contracts.V1;
using GeoKrig.Data.Tables;
using GeoKrig.Data.Vectors;
using NetTopologySuite.Geometries;

namespace GeoKrig.Tools.Inputs;

/// <summary>The polygons to find totals for, and the unit of their areas.</summary>
internal sealed class Zones
{
    public const int MostInSummary = 10_000;

    // Beyond this, a map's areas are not what anyone means by a hectare.
    private const double MostDistortion = 0.01;

    private Geometry[]? shapes;

    public Zones(InputReader inputs, Layer layer, Crs? dataCrs, AreaUnit unit)
    {
        Table = inputs.Table(layer, "zones");
        var given = InputReader.ParseCrs(layer.Crs, "zones");
        OwnCrs = Table.Geometry?.Crs ?? given ?? dataCrs;
        (Unit, AreaColumn, SquareMetres) = unit switch
        {
            AreaUnit.SquareMetre => ("m²", "area_m2", 1),
            AreaUnit.SquareKilometre => ("km²", "area_km2", 1e6),
            AreaUnit.Acre => ("acre", "area_acres", 4046.8564224),
            _ => ("ha", "area_ha", 1e4),
        };
    }

    public Table Table { get; }

    public int Count => Table.RowCount;

    public string Unit { get; }

    public string AreaColumn { get; }

    /// <summary>The CRS that the polygons store or were given; null for none.</summary>
    public Crs? OwnCrs { get; }

    private double SquareMetres { get; }

    /// <summary>The polygons in the grid's CRS, which must be the same in every call.</summary>
    public Geometry[] In(Crs? crs) => shapes ??= crs is null && OwnCrs?.IsGeographic == true
        ? throw Table.Fault(
            "it is in longitude and latitude, but the points have no CRS. Give theirs with --crs.", "zones")
        : ParameterErrors.On("zones", () => Polygons.Read(Table, crs, OwnCrs));

    public Bounds BoundsIn(Crs? crs)
    {
        var corners = In(crs).SelectMany(shape => shape.Coordinates).ToArray();
        var sites = new Sites([.. corners.Select(c => c.X)], [.. corners.Select(c => c.Y)], crs, default);

        // A part that runs more than half way round the globe has no shorter way.
        var parts = In(crs).SelectMany(shape => Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN));
        sites = parts.Any(part => part.EnvelopeInternal.Width > 180) ? sites : sites.Unwrapped();
        return Bounds.Around(sites.X, sites.Y);
    }

    /// <summary>
    /// Each one's cell in the first column of text or integers that tells zones apart, or its number.
    /// </summary>
    public string[] Names()
    {
        var rows = Indices.All(Count);
        return Table.Columns.Where(column => column != Shapes.WktColumn(Table))
            .Where(column => Table.OutputNumbers(column)?.All(double.IsInteger) != false)
            .Select(column => Array.ConvertAll(rows, column.Text))
            .FirstOrDefault(names => names.Where(name => name.Length is > 0 and < 60).Distinct().Count() == Count)
            ?? Array.ConvertAll(rows, row => $"{row + 1}");
    }

    /// <summary>Areas as on the map, or on the ellipsoid where the map distorts them.</summary>
    public double[] Areas(Crs? gridCrs)
    {
        var (polygons, crs) = (In(gridCrs), gridCrs ?? OwnCrs);
        double OnGround(Geometry shape) =>
            GroundArea.OnEllipsoid(shape, crs!, Table.Limits.Cancellation) / SquareMetres;
        double OnMap(Geometry shape) => GroundArea.OnMap(shape, crs) / SquareMetres;
        var isDistorted = crs?.IsProjected == true && polygons.Where((_, i) => i % (1 + (Count / 100)) == 0)
            .Any(shape => Math.Abs((OnMap(shape) / OnGround(shape)) - 1) > MostDistortion);
        if (isDistorted)
        {
            Table.Warn(
                "areas_on_ellipsoid",
                $"{crs} distorts areas here by more than 1%, so they were measured on the ellipsoid instead.");
        }

        return Array.ConvertAll(polygons, shape => (isDistorted || crs?.IsGeographic == true)
            && OnGround(shape) is var area && double.IsFinite(area) ? area : OnMap(shape));
    }
}
