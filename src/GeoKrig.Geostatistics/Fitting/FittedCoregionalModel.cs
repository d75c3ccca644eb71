using GeoKrig.Geostatistics.Kriging;

namespace GeoKrig.Geostatistics.Fitting;

/// <summary>A cokriging model, and what the user should know of it. Immutable.</summary>
public sealed class FittedCoregionalModel
{
    internal FittedCoregionalModel(CokrigingModel model, IReadOnlyList<Notice> notices)
    {
        (Model, Notices) = (model, notices);
    }

    /// <summary>The variograms and the form of the means.</summary>
    public CokrigingModel Model { get; }

    /// <summary>What was found in the data, or had to be assumed in the fit.</summary>
    public IReadOnlyList<Notice> Notices { get; }
}
