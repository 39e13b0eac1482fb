using System.Diagnostics;
using System.Text;

namespace Stride.Node.Tests;

/// <summary>The stride command as a real process, started as a user would start it.</summary>
internal sealed class StrideProcess : IDisposable
{
    // Only a hang reaches it.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    // CI names the published command, which is what users run and starts in half the time.
    private static readonly string Command = Environment.GetEnvironmentVariable("STRIDE_COMMAND")
        ?? Path.Combine(AppContext.BaseDirectory, "stride");

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();

    public StrideProcess(string folder, params string[] arguments)
        : this(folder, new Dictionary<string, string>(), arguments) { }

    public StrideProcess(string folder, IReadOnlyDictionary<string, string> environment, string[] arguments)
    {
        ProcessStartInfo start = new(Command, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["LC_ALL"] = "nl_BE.UTF-8";

        // No test opens a window.
        start.Environment.Remove("DISPLAY");
        start.Environment.Remove("WAYLAND_DISPLAY");

        // Two threads are then two, even on a machine with one core.
        start.Environment["DOTNET_PROCESSOR_COUNT"] = "2";
        environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Read(_output);

    public string Error => Read(_error);

    public static string[] Overrides(params string[] settings) => [.. settings.SelectMany(setting => new[] { "-o", setting })];

    /// <summary>Runs to the end and expects this exit code.</summary>
    public static StrideProcess Run(string folder, int exitCode, params string[] arguments)
    {
        using StrideProcess stride = new(folder, arguments);
        stride.ExpectExit(exitCode);
        return stride;
    }

    public static void Until(Func<bool> condition, Func<string> context)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Deadline, $"Waited in vain: {context()}");
            Thread.Sleep(10);
        }
    }

    public void ExpectExit(int exitCode)
    {
        Assert.True(_process.WaitForExit(Deadline), $"Still running: {Error}");
        _process.WaitForExit();
        Assert.True(exitCode == _process.ExitCode, $"Exit code {_process.ExitCode}: {Error}");
    }

    public void WaitFor(string text)
    {
        Until(() => (Output + Error).Contains(text) || HasExited, () => Error);
        Assert.Contains(text, Output + Error);
    }

    /// <summary>Waits until a node or a page is ready, and returns the address that it then prints.</summary>
    public string Address()
    {
        Until(() => Output.Contains('\n') || HasExited, () => Error);
        Assert.False(HasExited, Error);
        return Output.Split('\n')[0];
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : $"{line}\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
