using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Node.Commands;
using Stride.Node.Display;
using Stride.Node.Studies;

namespace Stride.Node.Init;

/// <summary>Writes a starter's files and fits its disease, in a temporary folder first so that a failure leaves nothing.</summary>
internal sealed class StarterFolder(Starter starter, Terminal terminal)
{
    private const int IndexCases = 20_000;

    // R0 hardly changes with size. A smaller population would need very many runs for its index cases, and a larger one much memory.
    private const int FewestPeopleInFit = 200_000;
    private const int MostPeopleInFit = 5_000_000;

    /// <summary>Returns a line about the fit.</summary>
    public async Task<string> WriteAsync(string folder, CancellationToken interruption)
    {
        // The configuration goes last: once it is there, so is everything that it names.
        StarterFile[] files =
        [
            .. starter.Tables,
            .. starter.Calendars,
            new(starter.DiseaseFile, "", File.ReadAllText(Countries.Shipped($"{starter.Disease.Name}.xml").Path)),
            new(Starter.ConfigurationName, "", starter.Configuration()),
        ];
        string? taken = files.Select(file => Path.Combine(folder, file.Name)).LastOrDefault(Path.Exists);
        Usage.Require(taken is null, $"{taken}: exists already and is not replaced; give another folder with --output");

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("stride-init-");
        try
        {
            Array.ForEach(files, file => File.WriteAllText(Path.Combine(scratch.FullName, file.Name), file.Text));
            string fit = await FitAsync(scratch.FullName, folder, interruption);
            Publish(files.Select(file => file.Name), scratch.FullName, folder);
            return fit;
        }
        catch (InputException failure)
        {
            throw new InputException([.. Relocated(failure.Faults, scratch.FullName, folder)]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static IEnumerable<string> Relocated(IEnumerable<string> messages, string scratch, string folder) =>
        messages.Select(message => message.Replace(scratch, Path.TrimEndingDirectorySeparator(folder), StringComparison.Ordinal));

    private static void Publish(IEnumerable<string> names, string scratch, string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            foreach (string name in names)
            {
                AtomicFile.Write(Path.Combine(folder, name), stream => stream.Write(File.ReadAllBytes(Path.Combine(scratch, name))));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--output: cannot write to {InputFile.Quote(folder)}: {failure.Message}");
        }
    }

    private async Task<string> FitAsync(string scratch, string folder, CancellationToken interruption)
    {
        int people = Math.Clamp(starter.People, FewestPeopleInFit, MostPeopleInFit);
        RunRequest request = new(Path.Combine(scratch, Starter.ConfigurationName), [$"{PopulationKeys.Size.Name}={people}"]);
        RunDefinition run = RunLoader.Load(request, needsBeta: false, shared: new SharedInputs { SkipsHashes = true });
        using RunLog log = new(terminal, "warn", willHaveFile: false);
        log.Warn(Relocated(run.Configuration.Findings.Warnings, scratch, folder));
        terminal.Error.WriteLine($"Fitting the R0 curve of {starter.Disease.Name} to {starter.Country.Name}...");

        await using LocalRunner runner = new(0);
        CurveFitter fitter = new(run, starter.Disease.Range, IndexCases);
        (_, double worstError) = await fitter.WriteAsync(Path.Combine(scratch, starter.DiseaseFile), runner, log, interruption);
        string among = people != starter.People ? Wording.Counted(people, "such resident") : "this population";
        return FormattableString.Invariant($"R0 curve fitted to {among}, at most {100 * worstError:0.0}% off the measurements");
    }
}
