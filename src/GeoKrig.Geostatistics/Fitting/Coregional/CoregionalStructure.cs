using GeoKrig.Geostatistics.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Fitting.Coregional;

/// <summary>
/// One structure while it is being fitted. Its sills are RRᵀ for a triangular R, and so are positive semi-definite
/// whatever R holds. They are the semivariances at a short distance, which the range hardly changes.
/// </summary>
/// <param name="Open">The family, and which of its parameters are fitted.</param>
/// <param name="Scales">The data's sizes.</param>
/// <param name="Form">The fitted parameters, as <see cref="FitParameters"/> takes them.</param>
/// <param name="Root">R, which is upper triangular: the primary is a mix of the secondaries plus its own part.</param>
internal sealed record CoregionalStructure(TemplateTerm Open, DataScales Scales, double[] Form, Matrix<double> Root)
{
    /// <summary>Whether the primary has no part in it.</summary>
    public bool IsSecondaryOnly { get; init; }

    public double[,] Sills => Root.TransposeAndMultiply(Root).ToArray();

    public VariogramTerm Term
    {
        get
        {
            var unit = Mapping(Open, Scales).At(Form).Model;
            var near = unit.MeanSemivariance(FitParameters.NearSpacings * Scales.Spacing);
            return unit.Terms[0].WithSill(1 / Math.Max(1e-12, near));
        }
    }

    /// <summary>What its form adds to the misfit, for straying out of bounds or being strongly anisotropic.</summary>
    public double Penalty => Mapping(Open, Scales).At(Form) is var (model, excess)
        ? (FitParameters.ExcessPenalty * excess)
            + (Open.Ratio is null ? VariogramCandidates.AnisotropyPrior(model) : 0)
        : 0;

    /// <summary>The elements of R that are fitted.</summary>
    public IEnumerable<(int Row, int Column)> Cells =>
        from row in Enumerable.Range(0, Root.RowCount).Skip(IsSecondaryOnly ? 1 : 0)
        from column in Enumerable.Range(row, Root.RowCount - row)
        select (row, column);

    public int Unknowns => Form.Length + Cells.Count();

    /// <summary>Forms to start from, from short ranges to long.</summary>
    public static double[][] Forms(TemplateTerm open, DataScales scales) => [.. Mapping(open, scales).Starts()];

    public CoregionalStructure Nudged(int number, double step) =>
        this with { Form = [.. Form.Select((value, i) => i == number ? value + step : value)] };

    /// <summary>Moves the form, and then the cells.</summary>
    public CoregionalStructure Moved(double[] steps)
    {
        var root = Root.Clone();
        foreach (var (i, (row, column)) in Cells.Index())
        {
            root[row, column] += steps[Form.Length + i];
        }

        return this with { Form = [.. Form.Select((value, i) => value + Math.Clamp(steps[i], -1, 1))], Root = root };
    }

    private static FitParameters Mapping(TemplateTerm open, DataScales scales) =>
        new(new(open with { Sill = 1 }), scales, criterionFindsScale: false);
}
