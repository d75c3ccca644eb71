namespace GeoKrig.Geostatistics.Variography;

/// <summary>A sum of structures: half the expected squared difference between two places. Immutable.</summary>
public sealed class VariogramModel
{
    private Kernel[]? kernels;

    /// <summary>Nests one or more structures.</summary>
    public VariogramModel(params IEnumerable<VariogramTerm> structures)
    {
        Terms = [.. Checked.List(structures)];
    }

    /// <summary>The terms.</summary>
    public IReadOnlyList<VariogramTerm> Terms { get; }

    /// <summary>The jump at the origin.</summary>
    public double Nugget => Terms.Where(term => term.Family == Family.Nugget).Sum(term => term.Sill);

    /// <summary>Whether every term levels off, so that a covariance exists.</summary>
    public bool IsBounded => Terms.All(term => term.IsBounded);

    /// <summary>Whether the model is the same in every direction.</summary>
    public bool IsIsotropic => Terms.All(term => term.Anisotropy == Anisotropy.None);

    internal Kernel[] Kernels => kernels ??= [.. Terms.Select(Kernel.For)];

    /// <summary>Reads notation such as <c>0.05 Nug + 0.59 Sph(897)</c>.</summary>
    /// <exception cref="InputException">The text is not a model, or leaves a number open.</exception>
    public static VariogramModel Parse(string notation) => ModelTemplate.Parse(notation).ToModel()
        ?? throw new InputException("model", $"\"{notation}\" leaves numbers open. Give them all, or fit it.");

    /// <summary>The semivariance at a distance along an azimuth, in degrees clockwise from north (0).</summary>
    public double Semivariance(double distance, double azimuthDegrees = 0)
    {
        var (east, north) = double.SinCosPi(azimuthDegrees / 180);
        var sum = 0.0;
        for (var i = 0; i < Kernels.Length; i++)
        {
            sum += Terms[i].Sill * Kernels[i].Semivariance(distance * east, distance * north);
        }

        return double.IsNaN(distance + east) ? double.NaN : sum;
    }

    /// <summary>The model with every sill multiplied by a factor.</summary>
    public VariogramModel Scaled(double factor) => new(Terms.Select(term => term.WithSill(term.Sill * factor)));

    /// <summary>The model in notation, with every digit.</summary>
    public override string ToString() => string.Join(" + ", Terms);

    /// <summary>The model in notation, rounded for reading.</summary>
    public string ToString(int significantDigits) =>
        string.Join(" + ", Terms.Select(term => ModelNotation.Write(term, ModelNotation.Rounded(significantDigits))));

    /// <summary>The semivariance at a distance, averaged over horizontal directions.</summary>
    internal double MeanSemivariance(double distance) => IsIsotropic
        ? Semivariance(distance)
        : Enumerable.Range(0, 18).Average(step => Semivariance(distance, 10 * step));

    /// <summary>What a class of a sample variogram estimates: one direction, or with no azimuth all together.</summary>
    internal double Along(double distance, double? azimuthDegrees) =>
        azimuthDegrees is { } azimuth ? Semivariance(distance, azimuth) : MeanSemivariance(distance);

    /// <summary>The model with one nugget term, in front, raised by an amount.</summary>
    internal VariogramModel WithMoreNugget(double amount) => new(
        Terms.Where(term => term.Family != Family.Nugget).Prepend(new VariogramTerm(Family.Nugget, Nugget + amount)));

    /// <summary>Refuses a model that can give negative variances for these points.</summary>
    internal void CheckValidFor(PointSet points)
    {
        if (Terms.FirstOrDefault(term => term.ValidDimensions < points.Dimension) is not { } invalid)
        {
            return;
        }

        var needed = points.Dimension == 2 ? "a plane" : "three dimensions, which longitude and latitude need too";
        var remedy = invalid.Family == Family.Linear ? "Use Sph, or Lin with no range"
            : invalid.Family == Family.JBessel ? "Use a kappa of 0.5 or more"
            : "Use Sph";
        throw new InputException(
            "model", $"The {invalid.Family.Name} term is not a valid variogram in {needed}. {remedy}.");
    }
}
