namespace GeoKrig.Geodesy.Geoid;

/// <summary>A benchmark that the others contradict.</summary>
public sealed record Blunder
{
    internal Blunder(int index, double errorMetres, double standardErrorMetres)
    {
        (Index, ErrorMetres, StandardErrorMetres) = (index, errorMetres, standardErrorMetres);
    }

    /// <summary>Which of the benchmarks it is, from 0.</summary>
    public int Index { get; }

    /// <summary>The undulation that the sound benchmarks predict there, minus its own.</summary>
    public double ErrorMetres { get; }

    /// <summary>The size of error that was to be expected.</summary>
    public double StandardErrorMetres { get; }

    internal void Deconstruct(out int index, out double error, out double standardError) =>
        (index, error, standardError) = (Index, ErrorMetres, StandardErrorMetres);
}
