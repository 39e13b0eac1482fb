using CsCheck;
using PureHDF;
using Stride.Model.Formats.Containers;

namespace Stride.Model.Tests.Formats;

public class Hdf5WriterTests
{
    [Fact]
    public void Writing_a_dataset_at_a_time_gives_the_bytes_of_writing_the_whole_tree()
    {
        using MemoryStream whole = new();
        using MemoryStream inParts = new();
        new H5File { ["pools"] = Pools(dataset => dataset), ["last"] = Pool(3) }.Write(whole);
        Hdf5Writer.Write(inParts, new H5WriteOptions(), (root, writer) =>
        {
            root["pools"] = writer.WriteNow(Pools(writer.WriteNow));
            root["last"] = Pool(3);
        });
        Assert.Equal(whole.ToArray(), inParts.ToArray());

        static H5Dataset Pool(int size) => new(Enumerable.Range(0, size).ToArray()) { Attributes = { ["size"] = size } };

        static H5Group Pools(Func<H5Dataset, H5Object> write)
        {
            H5Group pools = [];
            Array.ForEach([1, 40_000, 2], size => pools[$"Pool{size}"] = write(Pool(size)));
            return pools;
        }
    }

    // The places lie on the edges of pages, some of which take each other's room.
    [Fact]
    public void A_paged_stream_reads_and_writes_as_a_plain_one() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 1], Gen.Int[256, 257]), Gen.Int[0xFFF0, 0x1000F], Gen.Byte.Array[1, 40], Gen.Bool)
            .Array[30]
            .Check(
                steps =>
                {
                    using MemoryStream plain = new();
                    using MemoryStream file = new();
                    using PagedStream paged = new(file);
                    foreach (var (page, offset, bytes, writes) in steps)
                    {
                        plain.Position = paged.Position = (page << 16) + offset;
                        if (writes)
                        {
                            plain.Write(bytes);
                            paged.Write(bytes);
                        }
                        else
                        {
                            Assert.Equal(Read(plain, bytes.Length), Read(paged, bytes.Length));
                        }
                    }

                    paged.Flush();
                    Assert.True(plain.ToArray().AsSpan().SequenceEqual(file.ToArray()));
                },
                cases: 10
            );

    private static byte[] Read(Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }
}
