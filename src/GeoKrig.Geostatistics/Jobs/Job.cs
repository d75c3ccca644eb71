namespace GeoKrig.Geostatistics.Jobs;

/// <summary>What a piece of work has of whoever asked for it.</summary>
/// <param name="Budget">What it may spend.</param>
/// <param name="Progress">Told a stage's name and the share of it that is done, on any thread.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record Job(Budget Budget, Action<string, double> Progress, CancellationToken Cancellation)
{
    public const string Modelling = "Choosing the model", Preparing = "Preparing";

    /// <summary>A job with no limit, as the public methods run.</summary>
    public static Job Unlimited(CancellationToken cancellation) => new(new(), (_, _) => { }, cancellation);

    public Action<double> Stage(string name) => share => Progress(name, share);
}
