using System.Runtime.InteropServices;

namespace Stride.Model.Core.Storage;

/// <summary>Makes the arrays that hold something for every person, in huge pages where Linux leaves that to the program.</summary>
internal static partial class LargeArray
{
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>
    /// Its content is undefined. Touching it for the first time takes a page fault for each 2 MiB, and not for each 4 KiB.
    /// </summary>
    public static T[] Uninitialised<T>(int length)
        where T : unmanaged => InHugePages(GC.AllocateUninitializedArray<T>(length));

    /// <summary>The same, filled with zeros.</summary>
    public static T[] Zeroed<T>(int length)
        where T : unmanaged => InHugePages(new T[length]);

    private static unsafe T[] InHugePages<T>(T[] array)
        where T : unmanaged
    {
        fixed (T* first = array)
        {
            nint start = ((nint)first + HugePageBytes - 1) & -HugePageBytes;
            nint end = (nint)(first + array.Length) & -HugePageBytes;
            if (end > start && OperatingSystem.IsLinux())
            {
                // Only advice: if it is refused, the pages are small.
                _ = Advise(start, end - start, AdviseHugePages);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint bytes, int advice);
}
