using GeoKrig.Geostatistics;
using GeoKrig.Geostatistics.Fitting;
using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Kriging;
using GeoKrig.Geostatistics.Neighbourhoods;
using GeoKrig.Geostatistics.Numerics;
using GeoKrig.Geostatistics.Validation;

namespace GeoKrig.Geodesy.Geoid;

/// <summary>Fits each method so that its surface is continuous, however many the benchmarks.</summary>
internal sealed class SurfaceFitter(GeoidOptions options, CancellationToken cancellation)
{
    public GeoidSurface Fit(Samples benchmarks, SurfaceMethod method, ReferenceUse use)
    {
        var samples = GeoidSurface.Remove(benchmarks, use);
        var (predictor, settings, notices) = method switch
        {
            SurfaceMethod.Kriging => use == ReferenceUse.Cokriging ? Cokrige(samples) : Krige(samples),
            SurfaceMethod.Polynomial => Polynomial(samples),
            SurfaceMethod.Multiquadric => Hardy(samples),
            _ => (Patch(samples, some => new InverseDistance(some, 2, Neighbourhood.Global)), "power 2", []),
        };
        return new(benchmarks, method, use, predictor, settings) { FitNotices = notices };
    }

    private IPredictor Patch(Samples samples, Func<Samples, IPredictor> fit) =>
        Patchwork.Of(samples, fit, cancellation);

    private (IPredictor, string, IReadOnlyList<Notice>) Krige(Samples samples)
    {
        var fitted = ModelSelection.Choose(samples, options.Kriging, null, cancellation);
        var model = fitted.Model;
        var trend = model.TrendDegree == 0 ? "" : $", on a {(model.TrendDegree == 1 ? "linear" : "quadratic")} trend";
        return (
            Patch(samples, some => Kriger.Prepare(some, model, null, cancellation)),
            model.Variogram.ToString(4) + trend,
            fitted.Notices);
    }

    private (IPredictor, string, IReadOnlyList<Notice>) Cokrige(Samples samples)
    {
        var lattice = options.ReferenceLattice!;
        var known = new CoregionalOptions
        {
            Template = options.Kriging.Template,
            TrendDegree = options.Kriging.TrendDegree ?? 0,
        };
        var (model, notices) = CoregionalSelection.Choose([samples, lattice], known, null, cancellation);
        return (
            Patch(samples, some => Cokriger.Prepare([some, lattice], model, null, cancellation)),
            model.Variograms.ToString(4),
            notices);
    }

    private (IPredictor, string, IReadOnlyList<Notice>) Polynomial(Samples samples)
    {
        var best = options.Degree is null
            ? SimplestPolynomial(samples)
            : PolynomialSurface.Fit(samples, options.Degree, false, cancellation);
        return (best, $"{(best.Basis.IsTotalDegree ? "total degree" : "degree")} {best.Basis.Degree}", []);
    }

    /// <summary>Among few points a high degree can win by luck, so the lowest that does about as well wins.</summary>
    private PolynomialSurface SimplestPolynomial(Samples samples)
    {
        const double AboutAsWell = 1.5;
        var highest = PolynomialSurface.Fit(samples, null, isTotalDegree: true, cancellation).Basis.Degree;
        var surfaces = Enumerable.Range(0, highest + 1)
            .Select(degree => PolynomialSurface.Fit(samples, degree, isTotalDegree: true, cancellation)).ToList();
        var ranking = Standing.Rank(samples, surfaces.ConvertAll(surface => surface.LeaveOneOut(null, cancellation)));
        return surfaces[ranking.Where(one => !one.IsClearlyWorse)
            .Where(one => one.Scores.Rmse <= AboutAsWell * ranking[0].Scores.Rmse)
            .Select(one => one.Index).DefaultIfEmpty(highest).Min()];
    }

    private (IPredictor, string, IReadOnlyList<Notice>) Hardy(Samples samples)
    {
        // The shape suits a spacing, so among many points it is chosen on those near one, not on a thinned sample.
        var (points, first) = (samples.Points, samples.Points[0]);
        int[] near =
        [
            .. Indices.All(samples.Count)
                .OrderBy(i => double.Hypot(points[i].X - first.X, points[i].Y - first.Y))
                .Take(Patchwork.MostInOnePiece).Order(),
        ];
        var chosen = Multiquadric.Fit(samples.Subset(near), null, cancellation);
        return (
            near.Length == samples.Count ? chosen : Patch(samples, some => Multiquadric.Fit(
                some, new() { Shape = chosen.Shape, MinEigenvalue = 0, Level = some.Z.Average() }, cancellation)),
            $"shape constant {chosen.Shape:G4}",
            []);
    }
}
