namespace Stride.Model.Engine.Policies;

/// <summary>Asks a user's policy once about each day, and repeats its decision when a lost node makes the run go back.</summary>
internal sealed class RememberedPolicy(IPolicy policy) : IPolicy
{
    private readonly List<double[]> _decisions = [];

    /// <summary>What the user's code threw, if anything.</summary>
    public Exception? Failure { get; private set; }

    public void Decide(PolicyDay day)
    {
        if (day.Day == _decisions.Count)
        {
            PolicyDay own = new(day.Date, day.Measures);
            try
            {
                policy.Decide(own);
            }
            catch (Exception failure)
            {
                Failure = failure;
                throw;
            }

            own.End();
            _decisions.Add(own.Decision.Cells ?? []);
        }

        foreach ((int cell, double share) in _decisions[day.Day].Index())
        {
            day.Combine(cell, share);
        }
    }
}
