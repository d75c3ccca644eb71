using MathNet.Numerics;

namespace GeoKrig.Geodesy.Gnss;

/// <summary>Fits a trajectory to a given set of days. The three axes share one decay time. Not thread-safe.</summary>
internal sealed class TrajectoryFitter
{
    private const int FewestDaysForFlicker = 30;

    // Decay times are searched by their logarithm, under a wide prior that matters only where the data show no decay.
    // Judgement: see scripts/calibrate.
    private const double PriorSd = 1.5;
    private const double PriorDays = 20;

    // In ln(decay time): the step of finite differences, and the tolerance of the search, which is 0.3% of the time.
    private const double Nudge = 0.1, Tolerance = 0.003;

    // Daily positions cannot tell a shorter decay from the step, nor a few years of them a longer from the velocity.
    private const double ShortestDays = 0.25, LongestDays = 2000;

    private static readonly double[] SearchGrid =
        Generate.LinearSpaced(10, Math.Log(ShortestDays), Math.Log(LongestDays));

    private readonly double[] times;
    private readonly TrajectoryTerms terms;
    private readonly double[][] fixedTerms;
    private readonly AxisRegression[] axes;
    private readonly double[] decay;
    private readonly double correlation;

    /// <param name="times">In days from the event, in order, some before it and some after.</param>
    /// <param name="positions">The position at each.</param>
    /// <param name="terms">What to fit.</param>
    public TrajectoryFitter(double[] times, EnuEstimate[] positions, TrajectoryTerms terms)
    {
        (this.times, this.terms, decay) = (times, terms, new double[times.Length]);
        fixedTerms = [.. Enumerable.Range(0, terms.FixedCount)
            .Select(term => Array.ConvertAll(times, time => TrajectoryTerms.Fixed(term, time)))];
        axes = [.. Enumerable.Range(0, EnuEstimate.Axes).Select(axis => new AxisRegression(
            times, fixedTerms, Array.ConvertAll(positions, position => position[axis]),
            Array.ConvertAll(positions, position => position.VarianceOf(axis))))];
        correlation = positions.Average(position => position.Covariance / (position.ErrorOf(0) * position.ErrorOf(1)));
    }

    private static double PriorMean => Math.Log(PriorDays);

    /// <summary>Fits under white noise, which is quick, and then if asked under white and flicker noise.</summary>
    public Trajectory Fit(bool withFlicker)
    {
        var logDays = BestDecayTime();
        if (withFlicker && times.Length >= FewestDaysForFlicker)
        {
            var shape = Decay(logDays);
            Array.ForEach(axes, axis => axis.ChooseNoise(shape));
            logDays = BestDecayTime();
        }

        var (shorter, best, longer) = (Solve(logDays - Nudge), Solve(logDays), Solve(logDays + Nudge));
        double Curvature(AxisFit fit, int axis) =>
            (shorter.Axes[axis].Squares - (2 * fit.Squares) + longer.Axes[axis].Squares) / fit.Scale;
        var information = best.Axes.Select(Curvature).Sum() / (2 * Nudge * Nudge);
        var logSd = 1 / Math.Sqrt(Math.Max(0, information) + (1 / (PriorSd * PriorSd)));
        return new(terms, best, longer, logSd / Nudge, correlation);
    }

    /// <summary>A trajectory's position on one axis, on each of these days.</summary>
    public double[] Path(Trajectory trajectory, int axis)
    {
        var path = new double[times.Length];
        foreach (var (term, coefficient) in trajectory.Best.Axes[axis].Coefficients.Index())
        {
            var column = term < fixedTerms.Length ? fixedTerms[term] : Decay(Math.Log(trajectory.Best.DecayDays))!;
            for (var i = 0; i < path.Length; i++)
            {
                path[i] += coefficient * column[i];
            }
        }

        return path;
    }

    private double BestDecayTime()
    {
        if (!terms.HasDecay)
        {
            return PriorMean;
        }

        double Cost(double logDays) =>
            Solve(logDays).Axes.Sum(fit => fit.Misfit) + Math.Pow((logDays - PriorMean) / PriorSd, 2);
        var (start, step) = (SearchGrid.MinBy(Cost), SearchGrid[1] - SearchGrid[0]);
        return GoldenSection(Cost, Math.Max(SearchGrid[0], start - step), Math.Min(SearchGrid[^1], start + step));
    }

    // MathNet's search widens its bounds where the least value is at one, and these are limits.
    private static double GoldenSection(Func<double, double> cost, double low, double high)
    {
        const double Share = Constants.GoldenRatio - 1;
        var (left, right) = (high - (Share * (high - low)), low + (Share * (high - low)));
        var (leftCost, rightCost) = (cost(left), cost(right));
        while (high - low > Tolerance)
        {
            if (leftCost < rightCost)
            {
                (high, right, rightCost) = (right, left, leftCost);
                leftCost = cost(left = high - (Share * (high - low)));
            }
            else
            {
                (low, left, leftCost) = (left, right, rightCost);
                rightCost = cost(right = low + (Share * (high - low)));
            }
        }

        return (low + high) / 2;
    }

    private DecayFit Solve(double logDays)
    {
        var shape = Decay(logDays);
        return new(Math.Exp(logDays), Array.ConvertAll(axes, axis => axis.Solve(shape)));
    }

    private double[]? Decay(double logDays)
    {
        var days = Math.Exp(logDays);
        for (var i = 0; i < times.Length; i++)
        {
            decay[i] = TrajectoryTerms.Decay(times[i], days);
        }

        return terms.HasDecay ? decay : null;
    }
}
