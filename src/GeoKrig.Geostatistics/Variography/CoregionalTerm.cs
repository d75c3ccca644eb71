using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>One structure that several variables share, with a sill for each pair of them. Immutable.</summary>
public sealed class CoregionalTerm
{
    /// <summary>Makes a term, and checks its sills.</summary>
    /// <param name="shape">The family, range and anisotropy. Its own sill is ignored.</param>
    /// <param name="sills">A symmetric, positive semi-definite matrix, with a row for each variable.</param>
    /// <exception cref="InputException">The matrix is not such a one.</exception>
    public CoregionalTerm(VariogramTerm shape, double[,] sills)
    {
        (Shape, Sills) = (Checked.NotNull(shape).WithSill(1), (double[,])Checked.NotNull(sills).Clone());
        if (Fault() is { } fault)
        {
            throw new InputException("model", $"In the {shape.Family.Name} term, {fault}.");
        }
    }

    /// <summary>The structure, with a sill of 1.</summary>
    public VariogramTerm Shape { get; }

    /// <summary>The number of variables.</summary>
    public int Variables => Sills.GetLength(0);

    internal double[,] Sills { get; }

    /// <summary>A variable's partial sill, or the cross sill of two. The primary is variable 0.</summary>
    public double Sill(int one, int other) => Sills[one, other];

    /// <summary>The correlation of two variables at this structure's scale; 0 where either lacks it.</summary>
    public double Correlation(int one, int other) =>
        Sills[one, other] == 0 ? 0 : Sills[one, other] / Math.Sqrt(Sills[one, one]) / Math.Sqrt(Sills[other, other]);

    internal static CoregionalTerm Of(VariogramTerm shape, int variables, Func<int, int, double> sill)
    {
        var sills = new double[variables, variables];
        for (var one = 0; one < variables; one++)
        {
            for (var other = 0; other <= one; other++)
            {
                sills[one, other] = sills[other, one] = sill(one, other);
            }
        }

        return new(shape, sills);
    }

    /// <summary>The rows of the sills, each up to the diagonal.</summary>
    internal double[][] Triangle() =>
    [
        .. Enumerable.Range(0, Variables)
            .Select(one => Enumerable.Range(0, one + 1).Select(other => Sills[one, other]).ToArray()),
    ];

    /// <summary>From rows that are whole, or that stop at the diagonal.</summary>
    internal static CoregionalTerm FromRows(VariogramTerm shape, double[][] rows)
    {
        if (rows.Length > 0 && rows.All(row => row.Length == rows.Length))
        {
            return new(shape, Matrix<double>.Build.DenseOfRowArrays(rows).ToArray());
        }

        return rows.Length > 0 && rows.Index().All(row => row.Item.Length == row.Index + 1)
            ? Of(shape, rows.Length, (one, other) => rows[one][other])
            : throw new InputException(
                "model",
                $"The {shape.Family.Name} term needs a row of sills for each variable, either whole or up to the " +
                "diagonal, as in [0.6; 0.5, 0.9].");
    }

    private string? Fault()
    {
        if (Variables == 0 || Sills.GetLength(1) != Variables)
        {
            return "the sills must be a square matrix";
        }

        for (var one = 0; one < Variables; one++)
        {
            for (var other = one; other >= 0; other--)
            {
                if (!double.IsFinite(Sills[one, other]) || Sills[one, one] < 0)
                {
                    return "sills must be numbers, and a variable's own cannot be negative";
                }

                if (Sills[one, other] != Sills[other, one])
                {
                    return "the matrix of sills must be symmetric";
                }

                if (Math.Abs(Correlation(one, other)) > 1 + 1e-9)
                {
                    return $"the cross sill {Sills[one, other]} is more than the two variables' own allow, so the " +
                        "model is not positive semi-definite. " +
                        $"Keep it within ±{Math.Sqrt(Sills[one, one] * Sills[other, other])}";
                }
            }
        }

        return Variables < 3 || Matrix<double>.Build.Dense(Variables, Variables, Correlation)
            .Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > -1e-8)
            ? null
            : "the sills are not positive semi-definite, which could give negative variances. Lower the cross sills";
    }
}
