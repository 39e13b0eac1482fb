using CsCheck;

namespace Stride.Model.Tests.Formats;

/// <summary>Cuts and alters a good file. A changed age or name cannot be noticed, so only a cut file must be refused.</summary>
internal static class Damage
{
    public static void Check(Scratch scratch, string path, Action<string> read)
    {
        byte[] good = File.ReadAllBytes(path);
        Gen.Int[0, good.Length - 3].Check(length => AssertOneLine(Try(good[..length])), cases: 40);

        int refused = 0;
        Gen.Select(Gen.Int[0, good.Length - 1], Gen.Byte)
            .Array[1, 3]
            .Check(
                changes =>
                {
                    byte[] altered = [.. good];
                    Array.ForEach(changes, change => altered[change.Item1] = change.Item2);
                    if (Try(altered) is { } failure)
                    {
                        AssertOneLine(failure);
                        refused++;
                    }
                },
                cases: 200
            );
        Assert.True(refused > 10, $"Only {refused} were refused.");

        Exception? Try(byte[] bytes)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var failure = Record.Exception(() => read(scratch.Write($"damaged{Path.GetExtension(path)}", bytes)));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
            return failure;
        }
    }

    private static void AssertOneLine(Exception? failure)
    {
        Assert.True(failure is InputException, $"{failure}");
        Assert.Matches(@"^[^\n]*damaged[^\n]*\z", failure.Message);
    }
}
