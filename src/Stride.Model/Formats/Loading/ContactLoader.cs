using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.MatrixRates;
using Stride.Model.Engine.Transmission;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads each region's contact rates, and converts a survey's matrices once the region's people are known.</summary>
internal sealed class ContactLoader(RunConfiguration configuration, RunInputs inputs)
{
    // Above this share, closing schools or workplaces would take away noticeably too few contacts.
    private const double MostMovedUnwarned = 0.25;

    private readonly Section _run = configuration.Run;

    /// <summary>
    /// Returns the first region's rates, and gives theirs to the regions that have others. Null if any are faulty, which is noted.
    /// Rates from matrices stay empty until <see cref="ConvertMatrices"/>.
    /// </summary>
    public ContactRates? Load(bool is2021, RegionRules[] regions)
    {
        _run.ExplainUnused([RunKeys.ContactMatrixFile], "every region has its own");
        int oldestAge = is2021 ? ContactRates.OldestAgeIn2021 : ContactRates.OldestAge;
        ContactRates?[] read = [.. configuration.Populations.Select(region => Read(region, oldestAge))];
        if (read.Contains(null))
        {
            return null;
        }

        Dictionary<string, double[]> given = [];
        if (_run.Has(RunKeys.CollectivityContacts))
        {
            given[ContactRates.CollectivitySection] = [.. Enumerable.Repeat(_run.Get(RunKeys.CollectivityContacts), Ages.Count)];
        }

        // Regions that have the first one's rates hold no copy of them, which keeps a job's order small.
        foreach ((int region, ContactRates? own) in read.Index().Where(each => !ReferenceEquals(each.Item, read[0])))
        {
            regions[region] = regions[region] with { Contacts = own!.With(given) };
        }

        return read[0]!.With(given);
    }

    /// <summary>Fills in the rates that come from matrices. A region is null if it could not be read.</summary>
    public Epidemic ConvertMatrices(Epidemic epidemic, IReadOnlyList<RegionSource?> regions)
    {
        bool isFaulty = epidemic.Contacts is null || regions.Contains(null);
        if (isFaulty || regions.Index().All(region => epidemic.ContactsIn(region.Index).Matrices is null))
        {
            return epidemic;
        }

        if (epidemic.Beta > 0 && !_run.Has(RunKeys.TransmissionProbability))
        {
            CheckCurve();
        }

        ContactRates[] rates = [.. regions.Select((region, index) => Convert(epidemic.ContactsIn(index), region!, index))];
        return epidemic with
        {
            Contacts = rates[0],
            Regions = [.. epidemic.Regions.Select((region, index) => region with { Contacts = index == 0 ? null : rates[index] })],
        };
    }

    private Section OwnerOfKey(Section region) => region.Has(RunKeys.ContactMatrixFile) ? region : _run;

    private ContactRates? Read(Section region, int oldestAge)
    {
        Key<string> key = RunKeys.ContactMatrixFile;
        Section owner = OwnerOfKey(region);
        object?[] contents =
        [
            .. inputs.NamesIn(owner, key).Select(name => inputs.ReadForCountry(owner, key, name, region, ReadFile, context: oldestAge)),
        ];
        if (contents is [ContactRates rates])
        {
            return rates;
        }

        if (contents.OfType<ContactRates>().Any())
        {
            owner.Reject(key, "expected either one XML file or CSV files");
        }

        if (contents.Length == 0 || !contents.All(content => content is SettingContacts[]))
        {
            return null;
        }

        SettingContacts[] parts = [.. contents.Cast<SettingContacts[]>().SelectMany(part => part)];
        return configuration.Findings.Try(() => new ContactRates([]) { Matrices = ContactTableFile.Combine(parts, owner.PlaceOf(key)) });

        object ReadFile(InputFile file, CountryRows country) =>
            ContactTableFile.IsTable(file) ? ContactTableFile.Read(file, country) : ContactMatrixFile.Read(file, inputs.Warn, oldestAge);
    }

    private ContactRates Convert(ContactRates rates, RegionSource source, int region)
    {
        if (rates.Matrices is null)
        {
            return rates;
        }

        RegionMixing mixing = source is StoredRegion stored
            ? inputs.Shared.Get((nameof(RegionMixing), stored.People), () => RegionMixing.Of(source))
            : RegionMixing.Of(source);
        MatrixConversion conversion = new(rates.Matrices, mixing);
        Report(conversion.SchoolShareMoved, "school", "classes");
        Report(conversion.WorkShareMoved, "work", "workplaces");
        return rates.With(conversion.BySection);

        void Report(double moved, string setting, string pools)
        {
            Section owner = OwnerOfKey(configuration.Populations[region]);
            string where = configuration.Regions.Count > 0 ? $" in {InputFile.Quote(source.Name)}" : "";
            string text = string.Create(
                CultureInfo.InvariantCulture,
                $"{100 * Math.Max(0, moved):0}% of the {setting} contacts{where} are made in the community instead, "
            );
            text += $"since {pools} are too small for them or nobody of that age attends";
            if (moved > MostMovedUnwarned)
            {
                owner.Warn(RunKeys.ContactMatrixFile, $"{text}; closing them will take away too few contacts");
            }
            else
            {
                owner.Note(RunKeys.ContactMatrixFile, text);
            }
        }
    }

    // The shipped diseases' curves are for Flemish rates, and the same beta gives another R0 under a country's matrices.
    private void CheckCurve()
    {
        (string Name, string Text)[] label = inputs.Read(_run, RunKeys.DiseaseFile, DiseaseFile.ReadLabel, context: nameof(label)) ?? [];

        // The label has the name under which a file was found, which may end in .gz.
        HashSet<string> fittedWith = [.. label.SelectMany(note => (string[])[note.Text, Path.GetFileNameWithoutExtension(note.Text)])];
        string? stranger = configuration
            .Populations.SelectMany(InputsOfCurve)
            .FirstOrDefault(name => name.Length > 0 && !fittedWith.Contains(Path.GetFileName(name)));
        double r0 = _run.Get(RunKeys.R0);
        R0Range? fitted = R0Range.Parse(Array.Find(label, note => note.Name == R0Range.Label).Text);
        if (stranger is not null)
        {
            _run.Warn(
                RunKeys.DiseaseFile,
                $"its R0 curve was not fitted with {InputFile.Quote(stranger)}, so index cases may not infect r0 people; run stride fit-r0"
            );
        }
        else if (r0 < fitted?.Lowest || r0 > fitted?.Highest)
        {
            _run.Warn(RunKeys.R0, $"is outside the range {fitted} that the disease file's curve was fitted over; run stride fit-r0");
        }

        IEnumerable<string> InputsOfCurve(Section region) =>
            inputs.NamesIn(OwnerOfKey(region), RunKeys.ContactMatrixFile).Append(region.TextOf(PopulationKeys.Country) ?? "");
    }
}
