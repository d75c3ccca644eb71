using ScottPlot;

namespace GeoKrig.Reports.Drawing;

/// <summary>Prepares long lines for drawing.</summary>
internal static class Polyline
{
    /// <summary>Splits ascending indices wherever one is missing.</summary>
    public static IEnumerable<int[]> Runs(int[] indices)
    {
        for (int start = 0, end = 1; end <= indices.Length; end++)
        {
            if (end == indices.Length || indices[end] != indices[end - 1] + 1)
            {
                yield return indices[start..end];
                start = end;
            }
        }
    }

    /// <summary>Keeps the first, lowest, highest and last vertex in each pixel's column, so no spike is lost.</summary>
    public static Coordinates[] Simplify(Frame frame, double[] x, double[] y, int[] run)
    {
        int Column(int i) => (int)frame.ToPixel(x[i], y[i]).X;

        List<Coordinates> kept = [];
        for (int start = 0, end = 0; start < run.Length; start = end)
        {
            var (lowest, highest, column) = (run[start], run[start], Column(run[start]));
            for (; end < run.Length && Column(run[end]) == column; end++)
            {
                lowest = y[run[end]] < y[lowest] ? run[end] : lowest;
                highest = y[run[end]] > y[highest] ? run[end] : highest;
            }

            int[] corners = [run[start], Math.Min(lowest, highest), Math.Max(lowest, highest), run[end - 1]];
            kept.AddRange(corners.Distinct().Select(i => new Coordinates(x[i], y[i])));
        }

        return [.. kept];
    }
}
