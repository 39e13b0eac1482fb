using CsCheck;

namespace Stride.Tests;

/// <summary>
/// Runs a property on cases from one fixed stream. CsCheck's own seed fixes only the first case, so a pass would not be repeatable.
/// </summary>
internal static class Property
{
    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases = 100)
    {
        PCG stream = new(1, 2020);
        for (int done = 0; done < cases; done++)
        {
            string seed = stream.ToString();
            generator.Sample(assert, seed: seed, iter: 1, threads: 1);
            stream = new PCG(1, stream.Next64());
        }
    }

    public static void Check<T1, T2>(this Gen<(T1, T2)> generator, Action<T1, T2> assert, int cases = 100) =>
        generator.Check(pair => assert(pair.Item1, pair.Item2), cases);
}
