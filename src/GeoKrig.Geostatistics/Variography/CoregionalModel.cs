using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoKrig.Geostatistics.Variography;

/// <summary>
/// A linear model of coregionalisation: the variograms and cross-variograms of several variables, as sums of the same
/// structures. The primary is variable 0. Immutable.
/// </summary>
public sealed partial class CoregionalModel
{
    private const string Example = "Write it like \"[0.1; 0, 0.2] Nug + [0.6; 0.5, 0.9] Sph(900)\".";

    private readonly VariogramModel[] shapes;

    /// <summary>Nests one or more structures.</summary>
    /// <exception cref="InputException">They are for different numbers of variables.</exception>
    public CoregionalModel(params IEnumerable<CoregionalTerm> structures)
    {
        Terms = [.. Checked.List(structures)];
        shapes = [.. Terms.Select(term => new VariogramModel(term.Shape))];
        if (Terms.Any(term => term.Variables != Variables))
        {
            throw new InputException("model", $"Every term needs sills for the same variables. {Example}");
        }
    }

    /// <summary>The terms.</summary>
    public IReadOnlyList<CoregionalTerm> Terms { get; }

    /// <summary>The number of variables.</summary>
    public int Variables => Terms[0].Variables;

    /// <summary>
    /// Reads model notation with a matrix in place of each sill, by rows that are whole or stop at the diagonal:
    /// <c>[0.1; 0, 0.2] Nug + [0.6; 0.5, 0.9] Sph(900)</c>.
    /// </summary>
    /// <exception cref="InputException">The text is not a valid model.</exception>
    public static CoregionalModel Parse(string notation)
    {
        var matrices = Brackets().Matches(Checked.NotNull(notation));
        var terms = ModelTemplate.Parse(Brackets().Replace(notation, "1 ")).ToModel()?.Terms;
        return terms?.Count == matrices.Count && terms.All(term => term.Sill == 1)
            ? new(terms.Zip(matrices, (term, matrix) => CoregionalTerm.FromRows(term, Rows(matrix.Groups[1].Value))))
            : throw new InputException(
                "model", $"Give every term its sills in brackets and its range, or give no sills at all. {Example}");
    }

    /// <summary>One variable's own variogram.</summary>
    public VariogramModel Direct(int variable) =>
        new(Terms.Select(term => term.Shape.WithSill(term.Sill(variable, variable))));

    /// <summary>The cross-semivariance of two variables, along an azimuth or averaged over directions.</summary>
    public double Semivariance(int one, int other, double distance, double? azimuthDegrees = null) =>
        Terms.Zip(shapes, (term, shape) => term.Sill(one, other) * shape.Along(distance, azimuthDegrees)).Sum();

    /// <summary>The model in notation, with every digit.</summary>
    public override string ToString() => Write("R");

    /// <summary>The model in notation, rounded for reading.</summary>
    public string ToString(int significantDigits) => Write(ModelNotation.Rounded(significantDigits));

    internal static CoregionalModel Of(VariogramModel variogram) =>
        new(Checked.NotNull(variogram).Terms.Select(term => new CoregionalTerm(term, new[,] { { term.Sill } })));

    /// <summary>The model with one nugget term, in front, with each variable's own raised by an amount.</summary>
    internal CoregionalModel WithMoreNugget(Func<int, double> amount)
    {
        var isNugget = Terms.ToLookup(term => term.Shape.Family == Family.Nugget);
        return new(isNugget[false].Prepend(CoregionalTerm.Of(
            new(Family.Nugget, 1),
            Variables,
            (one, other) => isNugget[true].Sum(term => term.Sill(one, other)) + (one == other ? amount(one) : 0))));
    }

    private static double[][] Rows(string text) =>
    [
        .. text.Split(';').Select(row => Array.ConvertAll(
            row.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
            word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var sill)
                ? sill
                : throw new InputException("model", $"The sill \"{word}\" is not a number. {Example}"))),
    ];

    [GeneratedRegex(@"\[([^\[\]]*)\]\s*")]
    private static partial Regex Brackets();

    private string Write(string format) => string.Join(" + ", Terms.Select(term =>
    {
        var rows = term.Triangle().Select(row => string.Join(", ", row.Select(x => ModelNotation.Write(x, format))));
        return $"[{string.Join("; ", rows)}] {ModelNotation.Write(term.Shape, format).Split(' ', 2)[1]}";
    }));
}
