namespace Stride.Tests;

internal static class Statistics
{
    // Wide enough that thousands of seeded checks pass by right, not by a lucky seed.
    private const double Sigmas = 5;

    /// <summary>Holds a count to the binomial distribution.</summary>
    public static void AssertShare(double expectedShare, long count, long trials, string what = "count")
    {
        double spread = (Sigmas * Math.Sqrt(trials * expectedShare * (1 - expectedShare))) + (expectedShare is 0 or 1 ? 0 : 2);
        Assert.True(
            Math.Abs(count - (expectedShare * trials)) <= spread,
            $"{what}: {count} of {trials}, expected {expectedShare * trials:0.#} ± {spread:0.#}"
        );
    }

    /// <summary>Holds two counts, of the same number of trials, to one binomial distribution.</summary>
    public static void AssertSameShare(long count, long otherCount, long trials, string what)
    {
        double share = (count + otherCount) / (2.0 * trials);
        Assert.True(
            Math.Abs(count - otherCount) <= (Sigmas * Math.Sqrt(2 * trials * share * (1 - share))) + 2,
            $"{what}: {count} against {otherCount} of {trials}"
        );
    }

    public static void AssertWithin(double relativeError, double expected, double actual) =>
        Assert.InRange(actual, expected * (1 - relativeError), expected * (1 + relativeError));
}
