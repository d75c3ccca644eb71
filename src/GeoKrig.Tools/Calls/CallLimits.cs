namespace GeoKrig.Tools.Calls;

/// <summary>What the host lets one call use. Each check throws <see cref="LimitException"/> to refuse.</summary>
internal abstract class CallLimits : Budget, IReadLimits
{
    public abstract CancellationToken Cancellation { get; }

    /// <summary>The most cells of a grid or window, and that limit in words.</summary>
    public abstract (double Most, string Name) Cells { get; }

    /// <summary>Declares the cells of a raster times its bands.</summary>
    public abstract void CheckValues(double values, string what, string advice);

    public abstract void CheckRealisations(int count);

    public abstract void CheckFile(string name, double bytes);

    public abstract void CheckTable(object key, string name, long rows, int columns);
}
