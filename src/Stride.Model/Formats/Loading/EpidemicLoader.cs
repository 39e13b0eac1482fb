using System.Globalization;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Immunity;
using Stride.Model.Engine.Seeding;
using Stride.Model.Engine.Transmission;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Modules.Imports;
using Stride.Model.Modules.Susceptibility;
using Stride.Model.Modules.Variants;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads what a configuration says happens to its population. The result is only usable if no fault was noted.</summary>
internal sealed class EpidemicLoader(Stage stage, RunInputs inputs, string[] regionNames)
{
    private readonly RunConfiguration _configuration = stage.Configuration;
    private readonly Section _run = stage.Configuration.Run;

    /// <param name="needsBeta">False where the disease's curve is about to be fitted.</param>
    /// <param name="editionOfPast">In a later stage of a branch, the edition that the run started under.</param>
    public Epidemic Load(bool needsBeta, Edition? editionOfPast = null)
    {
        DiseaseProfile? disease = inputs.Read(_run, RunKeys.DiseaseFile, file => DiseaseFile.Read(file, inputs.Warn));
        RegionRules[] regions = LoadRegionRules();
        EditionChoice choice = new(_configuration, disease, regions);
        Edition edition = editionOfPast ?? choice.Recognise();
        choice.Check(edition);
        regions = CompleteCalendars(regions, edition);
        (ContactLogLevel logLevel, EventLogLevel? eventLog) = LogChoice.Read(_run, edition);
        bool is2021 = edition == Edition.Stride2021;
        Epidemic epidemic = new()
        {
            Edition = edition,
            Seed = RandomKey.SeedFrom(_run.Get(RunKeys.Seed)!),
            StartDate = _run.Get(RunKeys.StartDate),
            Days = _run.Get(RunKeys.Days),
            Disease = disease is null ? null! : CompleteDisease(disease, is2021),
            Contacts = new ContactLoader(_configuration, inputs).Load(is2021, regions)!,
            Rule = is2021 ? TransmissionRule.Probability : ChooseRule(disease),
            Beta = needsBeta ? ChooseBeta(disease, is2021) : 0,
            Behaviour = is2021 ? new Behaviour(SymptomaticStayHome: true, 0, 0) : LoadBehaviour(disease, regions),
            Regions = regions,
            Campaigns = [.. RunKeys.Campaigns.Select(LoadCampaign).OfType<ImmunityCampaign>()],
            Seeding = LoadSeeding(regions, is2021),
            TrackIndexCase = _run.Get(RunKeys.TrackIndexCase),
            LogLevel = logLevel,
            EventLog = eventLog,
            LocationStep = _run.Has(RunKeys.EpiFormat) || _run.Has(RunKeys.EpiStep) ? _run.Get(RunKeys.EpiStep) : 0,
            ListsPersons = _run.Get(RunKeys.OutputPersons),
        };
        return ModuleLoader.AddModules(epidemic, stage, inputs, regionNames);
    }

    private RegionRules[] CompleteCalendars(RegionRules[] regions, Edition edition)
    {
        const DaySwitches Measures = DaySwitches.HouseholdClustering | DaySwitches.ContactTracing | DaySwitches.UniversalTesting;
        bool is2021 = edition == Edition.Stride2021;
        if (is2021 && !_configuration.Regions.Append(_run).Any(section => section.Has(RunKeys.HolidaysFile)))
        {
            HolidayCalendar byDefault = new CalendarLoader(stage, inputs).LoadDefaultOf2021(_run);
            regions = Array.ConvertAll(regions, region => region with { Calendar = byDefault });
        }

        return Array.ConvertAll(regions, region =>
        {
            // Stride 2021 takes a measure only on the days that its calendar lists. Elsewhere a key alone must be enough to switch it on.
            DaySwitches everyDay = is2021 && region.Calendar.Days is not null ? DaySwitches.None : Measures & ~region.Calendar.Listed;
            return region with { Calendar = region.Calendar with { EveryDay = everyDay } };
        });
    }

    private DiseaseProfile CompleteDisease(DiseaseProfile disease, bool is2021)
    {
        disease = disease with { StartsAfterInfection = disease.StartsAfterInfection || is2021 };
        if (disease.StartsAfterInfection && !disease.Beginnings().Any(beginning => beginning.Start >= 1))
        {
            _run.Reject(RunKeys.DiseaseFile, "infectiousness never starts a day or more after infection, as Stride 2021 needs it to");
        }

        return _run.Has(RunKeys.SymptomaticProbability)
            ? disease with { SymptomaticByAge = [.. Enumerable.Repeat(_run.Get(RunKeys.SymptomaticProbability), Ages.Count)] }
            : disease;
    }

    private double ChooseBeta(DiseaseProfile? disease, bool is2021)
    {
        if (_run.Has(RunKeys.TransmissionProbability))
        {
            _run.ExplainUnused([RunKeys.R0], $"{RunKeys.TransmissionProbability.Name} gives beta", RunKeys.TransmissionProbability);
            return _run.Get(RunKeys.TransmissionProbability);
        }

        if (is2021 && !_run.Has(RunKeys.R0))
        {
            _run.Warn(RunKeys.R0, $"is not set, nor is {RunKeys.TransmissionProbability.Name}, so nobody transmits");
            return 0;
        }

        foreach (string name in _run.Given.Select(setting => setting.Name).Where(ChangesR0))
        {
            _configuration.Findings.Note($"r0 sets beta through the disease file's curve, which does not allow for {name}");
        }

        return SolveBeta(disease);

        static bool ChangesR0(string name) => name == RunKeys.SymptomaticProbability.Name || name == SusceptibilityModule.Factors.Name;
    }

    private Behaviour LoadBehaviour(DiseaseProfile? disease, RegionRules[] regions)
    {
        Behaviour behaviour = new(_run.Get(RunKeys.SymptomaticStayHome), _run.Get(RunKeys.ReductionWork), _run.Get(RunKeys.ReductionOther));
        if (disease is { StaysFromWorkAndSchool: 0, StaysFromCommunity: 0 })
        {
            _run.MarkIdle(RunKeys.SymptomaticStayHome, "the disease file's chances of staying home are 0");
        }

        if (behaviour.LockdownReductionWork > 0)
        {
            stage.NeedsDay(RunKeys.ReductionWork, regions, "lockdown day on which people work", day => day.Lockdown && !day.WorkOff);
        }

        if (behaviour.LockdownReductionOther > 0)
        {
            stage.NeedsDay(RunKeys.ReductionOther, regions, "lockdown day", day => day.Lockdown);
        }

        return behaviour;
    }

    private TransmissionRule ChooseRule(DiseaseProfile? disease)
    {
        string rule = (_run.Has(RunKeys.Rule) ? _run.Get(RunKeys.Rule) : null)
            ?? (disease?.RelativeWithoutSymptoms is null ? "rate" : "probability");
        _run.Resolve(RunKeys.Rule, rule);
        if (rule == "rate" && disease is not null && (disease.RelativeForChildren != 1 || (disease.RelativeWithoutSymptoms ?? 1) != 1))
        {
            inputs.Warn($"{_run.PlaceOf(RunKeys.DiseaseFile)}: the disease's rel_transmission values have no effect under the rate rule");
        }

        return Enum.Parse<TransmissionRule>(rule, ignoreCase: true);
    }

    private double SolveBeta(DiseaseProfile? disease)
    {
        double r0 = _run.Get(RunKeys.R0);
        if (disease is { Curve: null })
        {
            _run.Reject(RunKeys.DiseaseFile, "the file has no transmission element; make one with stride fit-r0");
        }
        else if (disease?.Curve is { } curve && curve.BetaFor(r0) is null)
        {
            double highest = Math.Floor(curve.HighestR0() * 100) / 100;
            _run.Reject(
                RunKeys.R0,
                string.Create(CultureInfo.InvariantCulture, $"{r0} is out of reach; the disease file's curve goes no higher than {highest}")
            );
        }

        if (r0 > 0 && disease?.Curve is { } fitted && r0 <= fitted.B0)
        {
            _run.Warn(
                RunKeys.R0, FormattableString.Invariant($"the disease file's curve starts at {fitted.B0:0.###}, so nobody transmits")
            );
        }

        return disease?.Curve?.BetaFor(r0) ?? 0;
    }

    private RegionRules[] LoadRegionRules()
    {
        CalendarLoader calendars = new(stage, inputs);
        IReadOnlyList<Section> regions = _configuration.Regions;
        bool anyUsesRuns = regions.Count == 0 || regions.Any(region => !region.Has(RunKeys.HolidaysFile));
        HolidayCalendar shared = anyUsesRuns && _run.Has(RunKeys.HolidaysFile) ? calendars.Load(_run) : HolidayCalendar.None;
        _run.ExplainUnused([RunKeys.HolidaysFile], "every region has its own");
        string[]? seeded = RegionsToSeed();
        return
        [
            .. regionNames.Select(
                (name, index) =>
                {
                    Section? own = regions.ElementAtOrDefault(index);
                    HolidayCalendar calendar = own?.Has(RunKeys.HolidaysFile) == true ? calendars.Load(own) : shared;
                    return new RegionRules(calendar, OwnSeedingRate(name, own, seeded));
                }
            ),
        ];
    }

    // Null where the key is not set.
    private string[]? RegionsToSeed()
    {
        if (!_run.Has(RunKeys.RegionsToSeed))
        {
            return null;
        }

        string[] names = _run.Get(RunKeys.RegionsToSeed)!.Split(',', StringSplitOptions.TrimEntries);
        foreach (string unknown in names.Where(name => !regionNames.Any(region => NameComparer.Instance.Equals(region, name))))
        {
            _run.Reject(
                RunKeys.RegionsToSeed,
                $"expected some of the regions {string.Join(", ", regionNames)}, but found {InputFile.Quote(unknown)}"
            );
        }

        return names;
    }

    private double? OwnSeedingRate(string name, Section? own, string[]? seeded)
    {
        bool? isListed = seeded?.Any(listed => NameComparer.Instance.Equals(listed, name));
        if (own?.Has(RunKeys.SeedingRate) == true)
        {
            double rate = own.Get(RunKeys.SeedingRate);
            if (isListed == (rate == 0))
            {
                string outcome = rate == 0 ? "is not seeded" : "is seeded all the same";
                _run.Warn(RunKeys.RegionsToSeed, $"{InputFile.Quote(name)} {outcome}, since its own seeding_rate goes first");
            }

            return rate;
        }

        return isListed switch
        {
            null => null,
            true => _run.Get(RunKeys.SeedingRate),
            false => 0,
        };
    }

    private ImmunityCampaign? LoadCampaign(CampaignKeys keys, int number)
    {
        string profile = _run.Get(keys.Profile)!;
        string because = $"{keys.Profile.Name} is {profile}";
        _run.ExplainUnused([keys.Rate, keys.DistributionFile, keys.LinkProbability], because, keys.Profile);
        bool takesAges = profile is not ("None" or "AgeDependent");
        _run.ExplainUnused([keys.MinAge, keys.MaxAge], takesAges ? $"{keys.Rate.Name} is 0" : because, keys.Profile, keys.Rate);
        if (profile == "AgeDependent")
        {
            double link = _run.Get(keys.LinkProbability);
            return inputs.Read(_run, keys.DistributionFile, file => ImmunityFile.Read(file, inputs.Warn)) is { } shares
                ? new ImmunityCampaign(number, CampaignReach.Households, shares, link, keys.Profile.Name) { IsFromFile = true }
                : null;
        }

        if (profile == "None" || _run.Get(keys.Rate) is not (> 0 and double rate))
        {
            return null;
        }

        AgeRange ages = ReadAges(keys.MinAge, keys.MaxAge);
        CampaignReach reach = profile switch
        {
            "Cocoon" => CampaignReach.HouseholdsWithInfant,
            "Teachers" => CampaignReach.Schools,
            _ => CampaignReach.Households,
        };
        double[] rateByAge = [.. Enumerable.Range(0, Ages.Count).Select(age => ages.Contains(age) ? rate : 0)];
        return new ImmunityCampaign(number, reach, rateByAge, 0, keys.Profile.Name);
    }

    private SeedingRules LoadSeeding(RegionRules[] regions, bool is2021)
    {
        AgeRange ages = ReadAges(RunKeys.SeedingAgeMin, RunKeys.SeedingAgeMax);
        if (regions.All(region => region.SeedingRate is not null))
        {
            string reason = _run.Has(RunKeys.RegionsToSeed)
                ? "regions_to_seed seeds its regions at the run's seeding_rate, or at their own"
                : "every region has its own seeding_rate";
            _run.ExplainUnused([RunKeys.SeedingRate, RunKeys.InfectedSeeds], reason, RunKeys.RegionsToSeed);
            return new SeedingRules(ages, 0, null);
        }

        // A number wins over a rate, unless only the rate comes from the command line.
        bool hasNumber = _run.Has(RunKeys.InfectedSeeds);
        if (hasNumber && is2021 && _run.Has(RunKeys.SeedingRate) && RunKeys.InfectedSeeds.Parse(_run.TextOf(RunKeys.InfectedSeeds)!) is 0)
        {
            _run.ExplainUnused([RunKeys.InfectedSeeds], "in Stride 2021, a number of 0 leaves it to seeding_rate");
            hasNumber = false;
        }

        if (hasNumber && (_run.IsOverridden(RunKeys.InfectedSeeds) || !_run.IsOverridden(RunKeys.SeedingRate)))
        {
            _run.ExplainUnused([RunKeys.SeedingRate], "num_infected_seeds gives the number of initial cases", RunKeys.InfectedSeeds);
            return new SeedingRules(ages, 0, _run.Get(RunKeys.InfectedSeeds));
        }

        // A branch's cases come from its past, whatever it does to the imports.
        _run.ExplainUnused([RunKeys.InfectedSeeds], "seeding_rate is given on the command line", RunKeys.SeedingRate);
        bool isSeededOtherwise =
            stage.Changes.Count > 0
            || _run.Get(ImportsModule.Cases) > 0
            || _run.Items(VariantKeys.List).Count > 0
            || regions.Any(region => region.SeedingRate is not null);
        return new SeedingRules(ages, isSeededOtherwise && !_run.Has(RunKeys.SeedingRate) ? 0 : _run.Get(RunKeys.SeedingRate), null);
    }

    private AgeRange ReadAges(Key<int> min, Key<int> max)
    {
        AgeRange ages = new(_run.Get(min), _run.Get(max));
        if (ages.Min > ages.Max)
        {
            _run.Reject(min, $"expected at most {max.Name} ({ages.Max}), but found {ages.Min}");
        }

        return ages;
    }
}
