using GeoKrig.Geostatistics.Interpolation;
using GeoKrig.Geostatistics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoKrig.Geostatistics.Tests.Numerics;

public class SymmetricEigenTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(6, 1)]
    [InlineData(30, 10)]
    [InlineData(61, 61)]
    public void It_agrees_with_MathNet_and_rebuilds_the_matrix(int size, int places)
    {
        var points = Field.Points(new Random(size), places).Subset([.. Indices.All(size).Select(i => i % places)]);
        var rows = MultiquadricSystem.Matrix(points, 400);
        var matrix = Matrix<double>.Build.Dense(size, size, (i, j) => rows[Math.Max(i, j)][Math.Min(i, j)]);

        var (values, columns) = SymmetricEigen.Of(rows, default);

        var vectors = Matrix<double>.Build.DenseOfColumnArrays(columns);
        Field.AssertNear([.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(one => one.Real)], values, 1e-11);
        Assert.InRange(((vectors.Transpose() * vectors) - CreateMatrix.DenseIdentity<double>(size)).L1Norm(), 0, 1e-12);
        Assert.InRange(((matrix * vectors) - (vectors * CreateMatrix.DenseOfDiagonalArray(values))).L1Norm(), 0, 1e-10);
    }
}
