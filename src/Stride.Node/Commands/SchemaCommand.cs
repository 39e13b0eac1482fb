using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Stride.Node.Display;
using Stride.Node.View;

namespace Stride.Node.Commands;

/// <summary>stride schema: the JSON Schema of configurations.</summary>
internal sealed class SchemaCommand : Command
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public SchemaCommand(Terminal terminal)
        : base("schema", "Prints a JSON Schema, with which an editor completes and checks configurations in YAML.") =>
        SetAction(_ => terminal.Output.WriteLine(ConfigurationSchema.Create().ToJsonString(Readable)));
}
