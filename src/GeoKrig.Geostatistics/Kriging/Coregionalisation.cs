using GeoKrig.Geostatistics.Variography;

namespace GeoKrig.Geostatistics.Kriging;

/// <summary>
/// The covariances of one or more variables, as a sum of kernels, each with a matrix of sills between the variables.
/// </summary>
/// <param name="Nugget">The nugget's sills.</param>
/// <param name="Terms">The other structures.</param>
internal sealed record Coregionalisation(double[,] Nugget, (Kernel Kernel, double[,] Sills)[] Terms)
{
    public static Kernel NuggetKernel { get; } = Kernel.For(new VariogramTerm(Family.Nugget, 1));

    public bool IsBounded { get; } = Terms.All(term => term.Kernel.IsBounded);

    public static Coregionalisation Of(VariogramModel model) => new(
        new[,] { { model.Nugget } },
        [
            .. model.Terms.Zip(model.Kernels)
                .Where(term => term.First.Family != Family.Nugget && term.First.Sill > 0)
                .Select(term => (term.Second, new[,] { { term.First.Sill } })),
        ]);

    public static Coregionalisation Of(CoregionalModel model)
    {
        var terms = model.WithMoreNugget(_ => 0).Terms;
        return new(
            terms[0].Sills,
            [
                .. terms.Skip(1).Where(term => term.Sills.Cast<double>().Any(sill => sill > 0))
                    .Select(term => (Kernel.For(term.Shape), term.Sills)),
            ]);
    }
}
