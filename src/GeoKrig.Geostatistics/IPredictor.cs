using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics;

/// <summary>
/// A method fitted to samples, which predicts targets and cross-validates. A method that has no error model gives
/// variances of NaN. Immutable and thread-safe.
/// </summary>
/// <remarks>It is for calling, not for implementing outside GeoKrig.</remarks>
public interface IPredictor
{
    /// <summary>The data of the variable predicted.</summary>
    Samples Samples { get; }

    /// <summary>What had to be adjusted to make a sound fit.</summary>
    IReadOnlyList<Notice> Notices { get; }

    /// <summary>Predicts the value at each target.</summary>
    /// <exception cref="InputException">The targets do not go with the samples or the method.</exception>
    Predictions Predict(Targets targets, CancellationToken cancellation = default);

    /// <summary>Predicts each of the given data from all the others.</summary>
    /// <param name="indices">The data to leave out in turn; all by default.</param>
    /// <param name="cancellation">Stops the work.</param>
    Predictions LeaveOneOut(int[]? indices = null, CancellationToken cancellation = default);

    /// <summary>The same method with the same settings, such as its variogram or degree, on other data.</summary>
    /// <exception cref="InputException">The data are too few for the settings.</exception>
    IPredictor WithSamples(Samples samples, CancellationToken cancellation = default);
}
