namespace GeoKrig.Data;

/// <summary>Claims the memory of something that is built piece by piece, and stops if its call is cancelled.</summary>
/// <remarks>The two texts are those of <see cref="IReadLimits.Claim"/>.</remarks>
internal sealed class GrowingClaim(IReadLimits limits, string what, string advice)
{
    private const int BytesAhead = 1 << 16;

    private double needed;
    private double claimed;

    /// <summary>Call before allocating each piece.</summary>
    public void Add(double bytes)
    {
        if ((needed += bytes) > claimed)
        {
            limits.Cancellation.ThrowIfCancellationRequested();
            limits.Claim(this, claimed = needed + BytesAhead, what, null, advice);
        }
    }
}
