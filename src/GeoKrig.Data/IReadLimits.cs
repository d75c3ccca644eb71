namespace GeoKrig.Data;

/// <summary>What a host lets one job read. A method that refuses throws <see cref="LimitException"/>.</summary>
internal interface IReadLimits
{
    CancellationToken Cancellation { get; }

    /// <summary>Sets memory aside until the job ends. Call it before allocating.</summary>
    /// <param name="key">What it is for. Of the claims with equal keys, only the largest counts.</param>
    /// <param name="bytes">About how much.</param>
    /// <param name="what">What it is for in words, as the subject of a sentence.</param>
    /// <param name="parameter">The setting to change, if one stands out.</param>
    /// <param name="advice">What to do if it is refused, with no full stop.</param>
    void Claim(object key, double bytes, string what, string? parameter, string advice);

    /// <summary>Declares the size of a file that is to be read whole, or unpacked.</summary>
    void CheckFile(string name, double bytes);

    /// <summary>Declares that a table has at least so many rows.</summary>
    void CheckTable(object key, string name, long rows, int columns);
}

/// <summary>Refuses nothing. It is for data that GeoKrig made itself.</summary>
internal sealed record NoLimits(CancellationToken Cancellation = default) : IReadLimits
{
    public void Claim(object key, double bytes, string what, string? parameter, string advice) { }

    public void CheckFile(string name, double bytes) { }

    public void CheckTable(object key, string name, long rows, int columns) { }
}
