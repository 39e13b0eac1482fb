using System.CommandLine;
using Stride.Node.Display;
using Stride.Node.View;

namespace Stride.Node.Commands;

/// <summary>stride keys: the reference of all keys, which is also docs/keys.md.</summary>
internal sealed class KeysCommand : Command
{
    public KeysCommand(Terminal terminal)
        : base("keys", "Prints every key of a configuration, with its default and meaning, in Markdown.") =>
        SetAction(_ => terminal.Output.Write(KeyReference.Create()));
}
