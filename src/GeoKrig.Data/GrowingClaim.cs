namespace GeoKrig.Data;

/// <summary>Claims the memory of something that is built piece by piece, and stops if its call is cancelled.</summary>
/// <param name="what">What it is, as the subject of a sentence.</param>
/// <param name="advice">What to do if it is refused, with no full stop.</param>
internal sealed class GrowingClaim(string what, string advice)
{
    private const int BytesAhead = 1 << 16;

    private double needed;
    private double claimed;

    /// <summary>Comes before the piece is allocated.</summary>
    public void Add(double bytes)
    {
        if ((needed += bytes) > claimed)
        {
            Allowance.Cancellation.ThrowIfCancellationRequested();
            Allowance.Current?.Claim(this, claimed = needed + BytesAhead, what, null, advice);
        }
    }
}
