using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Epi;

/// <summary>An epi-output in any of its formats, which the extension chooses. The tidy ones keep no coordinates, and are only written.</summary>
internal static class EpiFile
{
    public static readonly string[] Extensions = [".json", ".proto", ".h5", ".csv", ".parquet"];

    /// <summary>Tells an epi-output from a GeoGrid by its content.</summary>
    public static bool Recognises(InputFile file) =>
        file.Extension switch
        {
            ".proto" => EpiProto.Recognises(file),
            ".json" => EpiJson.Recognises(file),
            ".h5" => EpiHdf5.Recognises(file),
            ".csv" => Table.Read(
                file,
                name => name is "age_bracket" or "state",
                example: null,
                table => table.OptionalColumn("age_bracket") is not null
            ),
            var other => other == ".parquet",
        };

    public static EpiOutput Read(InputFile file)
    {
        EpiBuilder epi = new(file);
        Action<InputFile, EpiBuilder> read = file.Extension switch
        {
            ".proto" => EpiProto.Read,
            ".json" => EpiJson.Read,
            ".h5" => EpiHdf5.Read,
            _ => throw file.Fault(
                "a tidy epi-output keeps no coordinates, so it cannot be converted back; start from .json, .proto or .h5"
            ),
        };
        read(file, epi);
        return epi.Build();
    }

    public static void Write(string path, EpiOutput epi)
    {
        Action<Stream, EpiOutput> write = FileFormats.OfOutput(path, Extensions) switch
        {
            ".proto" => EpiProto.Write,
            ".json" => EpiJson.Write,
            ".h5" => EpiHdf5.Write,
            ".csv" => EpiTidy.WriteCsv,
            _ => EpiTidy.WriteParquet,
        };
        AtomicFile.Write(path, stream => write(stream, epi));
    }
}
