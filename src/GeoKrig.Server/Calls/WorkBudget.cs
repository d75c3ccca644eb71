namespace GeoKrig.Server.Calls;

/// <summary>Adds up the estimated arithmetic of a call's steps, each before it starts. Thread-safe.</summary>
internal sealed class WorkBudget(Admission admission)
{
    private readonly Lock gate = new();
    private readonly Dictionary<object, double> steps = [];
    private double operationsSoFar;

    // What each of the call's methods is to do: predict so many cells and points, and be prepared again for each fold.
    private long targets;
    private int folds;

    /// <summary>That of the call that is running.</summary>
    public static WorkBudget OfThisCall => Admission.OfThisCall.Budget;

    /// <summary>Declares more to be done by the methods that are costed from now on.</summary>
    public void Expect(long targets, int folds = 0) =>
        (this.targets, this.folds) = (this.targets + targets, this.folds + folds);

    /// <summary>Costs a step, and refuses it if the call would pass its limit.</summary>
    /// <param name="key">Which step. Of the estimates with equal keys, only the largest counts.</param>
    /// <param name="operations">Roughly how many floating-point operations it takes.</param>
    /// <param name="what">The step in words, as the subject of a sentence.</param>
    /// <param name="advice">What to do if it is refused, with no full stop.</param>
    public void Spend(object key, double operations, string what, string advice)
    {
        double total;
        lock (gate)
        {
            var earlier = steps.GetValueOrDefault(key);
            total = operationsSoFar += (steps[key] = Math.Max(earlier, operations)) - earlier;
        }

        admission.Check(Quota.Work, total / 1e9, $"{what} brings the work to about", null, advice);
    }

    /// <summary>Costs a method at all that is expected of it.</summary>
    public void Spend(object key, Effort effort, string method, string advice) => Spend(
        key,
        ((1 + folds) * effort.Preparing) + (targets * effort.PerTarget),
        $"{method} at {targets:N0} targets{(folds > 0 ? $" in {folds:N0} folds" : "")}",
        advice);
}
