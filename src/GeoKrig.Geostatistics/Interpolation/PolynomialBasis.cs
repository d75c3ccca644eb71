namespace GeoKrig.Geostatistics.Interpolation;

/// <summary>
/// The terms uⁱvʲ of a polynomial surface, where u = (x − <see cref="CentreX"/>) / <see cref="ScaleX"/> and likewise v
/// run from −1 to 1 over the data. They give the same surface as xⁱyʲ, and keep its digits. Immutable.
/// </summary>
public sealed class PolynomialBasis
{
    internal const int MostDegree = 10;

    private readonly (int X, int Y)[] powers;

    internal PolynomialBasis(PointSet points, int degree, bool isTotalDegree)
    {
        var box = points.Bounds;
        (Degree, IsTotalDegree, CentreX, CentreY) = (degree, isTotalDegree, box.Centre.X, box.Centre.Y);

        // A width that is only rounding must not be stretched into one that can carry terms.
        double Half(double width) => width > 1e-9 * box.Diagonal ? width / 2 : Math.Max(box.Diagonal, 1);
        (ScaleX, ScaleY) = (Half(box.MaxX - box.MinX), Half(box.MaxY - box.MinY));
        powers =
        [
            .. from i in Enumerable.Range(0, degree + 1)
               from j in Enumerable.Range(0, degree + 1 - (isTotalDegree ? i : 0))
               orderby i + j, j
               select (i, j),
        ];
    }

    /// <summary>The greatest i and j, or the greatest i + j.</summary>
    public int Degree { get; }

    /// <summary>Whether the degree bounds i + j, and not each of them.</summary>
    public bool IsTotalDegree { get; }

    /// <summary>The x at which u is 0.</summary>
    public double CentreX { get; }

    /// <summary>The y at which v is 0.</summary>
    public double CentreY { get; }

    /// <summary>The change in x that changes u by 1.</summary>
    public double ScaleX { get; }

    /// <summary>The change in y that changes v by 1.</summary>
    public double ScaleY { get; }

    /// <summary>i and j of each term, the constant first.</summary>
    internal IReadOnlyList<(int X, int Y)> Powers => powers;

    /// <summary>Writes each term's value at a point.</summary>
    internal void Evaluate(PointSet points, int index, Span<double> terms)
    {
        Span<double> u = stackalloc double[Degree + 1], v = stackalloc double[Degree + 1];
        u[0] = v[0] = 1;
        for (var power = 1; power <= Degree; power++)
        {
            u[power] = u[power - 1] * ((points.X[index] - CentreX) / ScaleX);
            v[power] = v[power - 1] * ((points.Y[index] - CentreY) / ScaleY);
        }

        for (var term = 0; term < powers.Length; term++)
        {
            terms[term] = u[powers[term].X] * v[powers[term].Y];
        }
    }
}
