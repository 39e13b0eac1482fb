using System.Runtime.InteropServices;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Land;

namespace Stride.Model.Spatial.Formats;

/// <summary>A point of a density file, laid out as in the binary form.</summary>
internal readonly record struct DensityRecord(double X, double Y, double People, int Country, int Code);

/// <summary>Reads a density file as text or binary, packed or not, and writes the binary form.</summary>
internal static class DensityFile
{
    private const uint Marker = 0xF0F0F0F0;

    /// <param name="file">The file.</param>
    /// <param name="needsCodes">Whether a record must have its country and admin codes.</param>
    /// <param name="cutLine">A record of a text file that lies west of this longitude gains 360°.</param>
    /// <param name="take">Gets each record.</param>
    /// <param name="warn">Gets the warnings.</param>
    public static void Read(InputFile file, bool needsCodes, double cutLine, Action<DensityRecord> take, Action<string> warn) =>
        file.Guard(() =>
        {
            using LimitedStream stream = file.Open(InputFile.MaxGridBytes);
            if (stream.Peek(4) is [0xF0, 0xF0, 0xF0, 0xF0])
            {
                ReadBinary(file, stream, take, warn);
            }
            else
            {
                using TextReader text = TextDecoding.Open(stream);
                new DensityText(file, needsCodes, warn).Read(text, record =>
                    take(record.X < cutLine ? record with { X = record.X + 360 } : record)
                );
            }

            return true;
        });

    /// <summary>A record at the middle of each microcell, by column and then row.</summary>
    public static void Write(string path, Territory territory) => AtomicFile.Write(path, stream =>
    {
        Domain domain = territory.Domain;
        DensityRecord[] records =
        [
            .. territory
                .Sites.OrderBy(site => (site.Column, site.Row))
                .Select(site => new DensityRecord(
                    domain.West + ((site.Column + 0.5) * domain.Width),
                    domain.South + ((site.Row + 0.5) * domain.Width),
                    site.Weight,
                    site.Country,
                    site.Code
                )),
        ];
        stream.Write(MemoryMarshal.AsBytes<uint>([Marker, (uint)records.Length]));
        stream.Write(MemoryMarshal.AsBytes<DensityRecord>(records));
    });

    private static void ReadBinary(InputFile file, Stream packed, Action<DensityRecord> take, Action<string> warn)
    {
        using BufferedStream stream = new(packed);
        byte[] bytes = new byte[Marshal.SizeOf<DensityRecord>()];
        if (stream.ReadAtLeast(bytes.AsSpan(0, 8), 8, throwOnEndOfStream: false) < 8)
        {
            throw file.Fault("the file is cut short");
        }

        uint count = BitConverter.ToUInt32(bytes, 4);
        for (uint number = 1; number <= count; number++)
        {
            if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            {
                throw file.Fault($"record {number} of {count}: the file is cut short");
            }

            DensityRecord record = MemoryMarshal.Read<DensityRecord>(bytes);
            if (!double.IsFinite(record.X + record.Y + record.People) || record.People < 0)
            {
                throw file.Fault($"record {number}: expected coordinates, and 0 people or more");
            }

            take(record);
        }

        if (stream.ReadByte() >= 0)
        {
            warn($"{file.Path}: goes on after the {Wording.Counted(count, "record")} that it announces, and the rest is ignored");
        }
    }
}
