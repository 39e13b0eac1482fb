using System.Collections;
using System.Reflection;
using PureHDF;

namespace Stride.Model.Formats.Containers;

/// <summary>
/// Writes an HDF5 file a dataset at a time. PureHDF 2.2 offers only to write a whole tree, and keeps over a kilobyte for each dataset until
/// the end, where a GeoGrid has a dataset for every household. So this drives its internals, which tests pin. The bytes are the same.
/// </summary>
internal sealed class Hdf5Writer
{
    private const BindingFlags Internal = BindingFlags.Instance | BindingFlags.NonPublic;

    private readonly Func<H5Group, ulong> _encodeGroup;
    private readonly Func<H5Dataset, ulong> _encodeDataset;
    private readonly Dictionary<H5Object, ulong> _addresses;
    private readonly IDictionary[] _datasets;

    private Hdf5Writer(H5NativeWriter writer)
    {
        _encodeGroup = Method("EncodeGroup").CreateDelegate<Func<H5Group, ulong>>(writer);
        _encodeDataset = Method("EncodeDataset").CreateDelegate<Func<H5Dataset, ulong>>(writer);
        object context = typeof(H5NativeWriter).GetProperty("Context", Internal)!.GetValue(writer)!;
        _addresses = (Dictionary<H5Object, ulong>)Table("ObjectToAddressMap");
        _datasets = [Table("DatasetToInfoMap"), Table("DatasetInfoToObjectHeaderMap")];

        IDictionary Table(string name) => (IDictionary)context.GetType().GetProperty(name)!.GetValue(context)!;
    }

    /// <param name="stream">The file.</param>
    /// <param name="options">PureHDF's.</param>
    /// <param name="fill">Adds the root's children, and writes those that are too many to hold as it goes.</param>
    public static void Write(Stream stream, H5WriteOptions options, Action<H5File, Hdf5Writer> fill)
    {
        using PagedStream paged = new(stream);
        H5File root = [];
        ConstructorInfo create = typeof(H5NativeWriter).GetConstructors(Internal).Single();
        using (var native = (H5NativeWriter)create.Invoke([root, paged, options, true]))
        {
            fill(root, new Hdf5Writer(native));
            Method("Write").CreateDelegate<Action>(native)();
        }

        paged.Flush();
    }

    /// <summary>Writes a dataset, and returns what stands for it in one group.</summary>
    /// <param name="dataset">It must not be chunked, since its index would be written at the end.</param>
    public H5Object WriteNow(H5Dataset dataset)
    {
        H5Object written = At(_encodeDataset(dataset));
        Array.ForEach(_datasets, table => table.Clear());
        return written;
    }

    /// <summary>Writes a group whose children have all been written, and returns what stands for it in one group.</summary>
    public H5Object WriteNow(H5Group group)
    {
        H5Object written = At(_encodeGroup(group));
        foreach (H5Object child in group.Values)
        {
            _addresses.Remove(child);
        }

        return written;
    }

    private static MethodInfo Method(string name) => typeof(H5NativeWriter).GetMethod(name, Internal)!;

    private H5Object At(ulong address)
    {
        H5Object written = new();
        _addresses[written] = address;
        return written;
    }
}
