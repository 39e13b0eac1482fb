using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using PureHDF;
using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Containers;

/// <summary>
/// Reads HDF5 with the checks that PureHDF leaves to its caller: it converts no number, and accepts any size that a file claims.
/// </summary>
internal sealed class Hdf5
{
    private readonly long _fileBytes;

    private Hdf5(IH5Group root, long fileBytes)
    {
        Root = root;
        _fileBytes = fileBytes;
    }

    public IH5Group Root { get; }

    public static T Read<T>(InputFile file, Func<Hdf5, T> read)
    {
        using Stream stored = file.Guard(file.OpenSeekable);
        using PagedStream stream = new(stored);
        try
        {
            using PureHDF.VOL.Native.NativeFile root = H5File.Open(stream, leaveOpen: true);
            return read(new Hdf5(root, stream.Length));
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // PureHDF throws plain exceptions of every kind.
            throw file.Fault(
                $"not the HDF5 file that was expected, or damaged: {failure.GetBaseException().Message.ReplaceLineEndings(" ")}"
            );
        }
    }

    public static int TextBytes(IEnumerable<string> texts) => texts.Max(Encoding.UTF8.GetByteCount) + 1;

    public static string Text(IH5Object owner, string name) => Scalar(owner, name).Read<string>().TrimEnd('\0');

    public static double Number(IH5Object owner, string name)
    {
        IH5Attribute attribute = Scalar(owner, name);
        if (Hdf5Numbers.IsNumeric(attribute.Type))
        {
            return Hdf5Numbers.Decode(Hdf5Numbers.BytesOf(attribute), attribute.Type, Hdf5Numbers.IsBigEndian(attribute.Type));
        }

        bool isText = attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        return (isText ? Numbers.Real(Text(owner, name)) : null) ?? throw new InvalidDataException($"{owner.Name}: {name} is not a number");
    }

    public static double Number(Dictionary<string, object> row, string name) =>
        row.GetValueOrDefault(name) switch
        {
            null => throw new InvalidDataException($"a table has no column named {name}"),
            string text => Numbers.Real(text.TrimEnd('\0')) ?? throw new InvalidDataException($"{name} is not a number"),
            Half number => (double)number,
            var number => Convert.ToDouble(number, CultureInfo.InvariantCulture),
        };

    public static long Whole(IH5Object owner, string name) => AsWhole(Number(owner, name), name);

    public static long Whole(Dictionary<string, object> row, string name) => AsWhole(Number(row, name), name);

    /// <summary>Warns of a group's children that nothing reads, and returns the others by name.</summary>
    public static Dictionary<string, IH5Object> WarnOfUnread(InputFile file, IH5Group group, params string[] known)
    {
        Dictionary<string, IH5Object> read = [];
        foreach (IH5Object child in group.Children())
        {
            if (known.Contains(child.Name))
            {
                read[child.Name] = child;
            }
            else
            {
                file.Warn($"{InputFile.Quote(child.Name)} is not known and has no effect");
            }
        }

        return read;
    }

    /// <summary>A group's children in the order of the numbers that end their names, as in Pool1, Pool2, Pool10.</summary>
    public static IEnumerable<T> Numbered<T>(IH5Group group)
        where T : IH5Object => Numbered(group, (T child) => child);

    /// <summary>The same, but each child is read before the sorting, since PureHDF's objects take kilobytes each.</summary>
    public static IEnumerable<TRead> Numbered<T, TRead>(IH5Group group, Func<T, TRead> read)
        where T : IH5Object =>
        group
            .Children()
            .Select(child => (child.Name, Read: read((T)child)))
            .OrderBy(child => child.Name.Length)
            .ThenBy(child => child.Name, StringComparer.Ordinal)
            .Select(child => child.Read);

    public long[] Wholes(IH5Dataset dataset)
    {
        if (IsEmpty(dataset))
        {
            return [];
        }

        // The form that Stride writes, quickly.
        IH5DataType type = dataset.Type;
        if (type is { Class: H5DataTypeClass.FixedPoint, Size: 4, FixedPoint.IsSigned: false } && !Hdf5Numbers.IsBigEndian(type))
        {
            return Array.ConvertAll(dataset.Read<uint[]>(), number => (long)number);
        }

        return Array.ConvertAll(Reals(dataset), number => AsWhole(number, dataset.Name));
    }

    public double[] Reals(IH5Dataset dataset)
    {
        if (IsEmpty(dataset))
        {
            return [];
        }

        IH5DataType type = dataset.Type;
        if (!Hdf5Numbers.IsNumeric(type))
        {
            throw new InvalidDataException($"{dataset.Name} holds no numbers");
        }

        bool isBigEndian = Hdf5Numbers.IsBigEndian(type);
        if (type is { Class: H5DataTypeClass.FloatingPoint, Size: 8 } && !isBigEndian)
        {
            return dataset.Read<double[]>();
        }

        return [.. dataset.Read<byte[]>().Chunk(type.Size).Select(bytes => Hdf5Numbers.Decode(bytes, type, isBigEndian))];
    }

    /// <summary>A table's rows by their members' names, whatever their order, width and byte order.</summary>
    public Dictionary<string, object>[] Rows(IH5Dataset dataset)
    {
        if (IsEmpty(dataset))
        {
            return [];
        }

        Dictionary<string, object>[] rows = dataset.Read<Dictionary<string, object>[]>();
        foreach (CompoundMember member in dataset.Type.Compound.Members)
        {
            if (Hdf5Numbers.IsNumeric(member.Type) && Hdf5Numbers.IsBigEndian(member.Type))
            {
                Array.ForEach(rows, row => row[member.Name] = Hdf5Numbers.FromMisread(row[member.Name], member.Type));
            }
        }

        return rows;
    }

    /// <summary>A table as structs, which PureHDF fills by layout alone; null unless <paramref name="fits"/> accepts that layout.</summary>
    public T[]? Structs<T>(IH5Dataset dataset, Func<IH5DataType, bool> fits)
        where T : unmanaged =>
        !IsEmpty(dataset) && dataset.Type.Size == Unsafe.SizeOf<T>() && fits(dataset.Type) ? dataset.Read<T[]>() : null;

    // Above 2^53 a double no longer tells one whole number from the next.
    private static long AsWhole(double number, string name) =>
        double.IsInteger(number) && Math.Abs(number) < 1L << 53
            ? (long)number
            : throw new InvalidDataException(FormattableString.Invariant($"{name}: expected a whole number, but found {number}"));

    private static IH5Attribute Scalar(IH5Object owner, string name) =>
        owner.Attribute(name) is { Type.Size: >= 0 and <= ushort.MaxValue } attribute && attribute.Space.Dimensions is [] or [1]
            ? attribute
            : throw new InvalidDataException($"{owner.Name}: {name} is not a single value");

    // Only compression lets a dataset be larger than its file.
    private bool IsEmpty(IH5Dataset dataset)
    {
        const double MostCompression = 100;
        double bytes = dataset.Space.Dimensions.Aggregate((double)(uint)dataset.Type.Size, (product, length) => product * length);
        return bytes <= _fileBytes * (dataset.Layout.Class == H5DataLayoutClass.Chunked ? MostCompression : 1)
            ? bytes == 0
            : throw new InvalidDataException($"{dataset.Name} claims more data than the file can hold");
    }
}
