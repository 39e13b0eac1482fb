using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Warns of those of one region's geopop_gen settings that cannot act or that touch nobody.</summary>
internal sealed class GenerationWarnings(PopulationWarnings warnings, Section run, Section settings, GeneratedRegion region)
{
    private readonly GenerationRules _rules = region.Rules;
    private readonly Place[] _inhabited = [.. region.Places.Where(place => place.Population > 0)];

    private int[] ProfilesInUse => field ??= [.. _inhabited.Select(place => region.ProfileOf[place.Id]).Distinct()];

    /// <param name="commutesAbroad">Whether commuters can reach another region.</param>
    public void Report(bool commutesAbroad)
    {
        CheckHouseholdFiles();
        CheckTables();
        CheckParticipation(PopulationKeys.Daycare, PoolType.Daycare, _rules with { DaycareParticipation = 1 });
        CheckParticipation(PopulationKeys.PreSchool, PoolType.PreSchool, _rules with { PreSchoolParticipation = 1 });
        CheckParticipation(PopulationKeys.College, PoolType.College, _rules with { CollegeParticipation = 1 });
        CheckParticipation(PopulationKeys.Workplace, PoolType.Workplace, _rules with { WorkplaceParticipation = 1 });
        CheckCentres();
        CheckOptionalPools();
        CheckWorkplaceFile();
        CheckCommuting(commutesAbroad);
    }

    private bool AnyoneAttends(PoolType type, GenerationRules rules) =>
        ProfilesInUse.Any(profile => rules.ShareAttending(type, profile) > 0);

    private void CheckHouseholdFiles()
    {
        int profile = 0;
        foreach ((int province, Key<string> key) in PopulationKeys.Provinces.Where(province => settings.Has(province.Households)))
        {
            if (!ProfilesInUse.Contains(++profile))
            {
                string reason = _inhabited.Any(place => place.Province == province)
                    ? $"every inhabited place in province {province} is a major city"
                    : $"the cities file has no inhabited place in province {province}";
                warnings.NoEffect(settings, key, reason);
            }
        }

        if (!settings.Has(PopulationKeys.MajorCityHouseholds))
        {
            warnings.NoEffect(settings, PopulationKeys.MajorCities, $"{PopulationKeys.MajorCityHouseholds.Name} is not set");
        }
        else if (!ProfilesInUse.Contains(profile + 1))
        {
            warnings.NoEffect(settings, PopulationKeys.MajorCityHouseholds, $"{PopulationKeys.MajorCities.Name} lists no inhabited place");
        }

        // The key is required, so it is only a mistake to vary it.
        if (!ProfilesInUse.Contains(0) && settings.IsOverridden(PopulationKeys.HouseholdFile))
        {
            warnings.Warn(
                settings,
                PopulationKeys.HouseholdFile,
                "sets only the number of colleges, since every place has its province's or the major cities' households"
            );
        }
    }

    private void CheckTables()
    {
        // Whoever overrides one source of households means to switch off the file's other one.
        if (_rules.Profiles[0].Target is null)
        {
            Key[] keys = [PopulationKeys.AgesFile, PopulationKeys.AgesYear, PopulationKeys.HouseholdSizesFile];
            foreach (Key key in keys.Where(key => settings.IsOverridden(key) || !settings.IsOverridden(PopulationKeys.HouseholdFile)))
            {
                warnings.NoEffect(settings, key, $"{PopulationKeys.HouseholdFile.Name} gives the households");
            }
        }
        else if (!PopulationWarnings.WasRead(settings, PopulationKeys.AgesYear))
        {
            warnings.NoEffect(settings, PopulationKeys.AgesYear, $"{PopulationKeys.AgesFile.Name} has no years");
        }
    }

    private string WhoMayAttend(PoolType type)
    {
        (int min, int max) = _rules.AgeLimits.Of(type);
        string ages = min <= max ? $"aged {min} to {max}" : $"of the ages for a {type}";
        return type == PoolType.Workplace ? $"{ages} who is not in college" : ages;
    }

    private void CheckParticipation(Key<double> key, PoolType type, GenerationRules ifAllTookPart)
    {
        if (settings.Has(key) && settings.Get(key) > 0 && !AnyoneAttends(type, ifAllTookPart))
        {
            warnings.NoEffect(settings, key, $"the households have nobody {WhoMayAttend(type)}");
        }
        else if (type == PoolType.College && !ProfilesInUse.All(profile => profile == 0) && HasStudentsButNoColleges())
        {
            string cause = $"their number follows household_file, which has nobody {WhoMayAttend(type)}";
            warnings.Warn(settings, key, $"no college is made, since {cause}");
        }
    }

    private bool HasStudentsButNoColleges() => _rules.ShareAttending(PoolType.College, 0) == 0 && AnyoneAttends(PoolType.College, _rules);

    private void CheckCentres()
    {
        foreach ((PoolType type, Key<int> people, Key<int> pools) in PopulationKeys.Centres)
        {
            foreach (Key<int> key in ((Key<int>[])[people, pools]).Where(settings.Has))
            {
                if (type == PoolType.Workplace && _rules.WorkplaceClasses.Length > 0)
                {
                    warnings.NoEffect(settings, key, $"{PopulationKeys.WorkplaceFile.Name} gives the workplaces' sizes");
                }
                else if (!AnyoneAttends(type, _rules))
                {
                    warnings.NoEffect(settings, key, $"nobody attends a {type} pool");
                }
            }
        }
    }

    private void CheckOptionalPools()
    {
        CheckPartOf(PopulationKeys.Clusters, _rules.ClusterParticipation, PopulationKeys.ClusterSize);
        CheckPartOf(
            PopulationKeys.Collectivities,
            _rules.CollectivityParticipation,
            PopulationKeys.CollectivityAge,
            PopulationKeys.CollectivitySize
        );
        if (_rules.CollectivityParticipation > 0 && ProfilesInUse.All(profile => CareHomes.ShareEligible(_rules, profile) == 0))
        {
            warnings.NoEffect(
                settings,
                PopulationKeys.Collectivities,
                $"in no household is everyone aged {_rules.CollectivityMinAge} or more"
            );
        }

        if (_rules.TeachersPerClass > 0 && !AnyoneAttends(PoolType.PreSchool, _rules) && !AnyoneAttends(PoolType.K12School, _rules))
        {
            warnings.NoEffect(settings, PopulationKeys.Teachers, "there are no classes");
        }

        // Whoever overrides the participation means to switch off the file's settings for it.
        void CheckPartOf(Key participation, double share, params Key[] parts)
        {
            foreach (Key part in parts.Where(part => share == 0 && (settings.IsOverridden(part) || !settings.IsOverridden(participation))))
            {
                warnings.NoEffect(settings, part, $"{participation.Name} is 0");
            }
        }
    }

    private void CheckWorkplaceFile()
    {
        // Commuters gather in the larger places, so the residents' count is only a rough limit.
        const double CommuterAllowance = 1.5;
        if (_rules.WorkplaceClasses.Length == 0)
        {
            return;
        }

        if (!AnyoneAttends(PoolType.Workplace, _rules))
        {
            warnings.NoEffect(settings, PopulationKeys.WorkplaceFile, "nobody works");
            return;
        }

        double workers = _rules.PopulationSize * ProfilesInUse.Average(profile => _rules.ShareAttending(PoolType.Workplace, profile));
        double population = _inhabited.Sum(place => place.Population);
        double allPlaces = _rules.WorkplaceClasses.Sum(WorkersIn);
        foreach (int size in _rules.WorkplaceClasses.Where(each => each.Ratio > 0).Select(each => each.MinSize).Order())
        {
            double needed = _rules.WorkplaceClasses.Where(each => each.MinSize >= size).Sum(WorkersIn) / allPlaces;
            double available = _inhabited.Select(place => place.Population / population).Where(share => share * workers >= size).Sum();
            if (needed > CommuterAllowance * available)
            {
                warnings.Warn(
                    settings,
                    PopulationKeys.WorkplaceFile,
                    $"too few places have {size} workers or more, so workplaces will be smaller than the file says; "
                        + "raise population_size or use fewer places"
                );
                return;
            }
        }

        static double WorkersIn(WorkplaceClass sizeClass) => sizeClass.Ratio * (sizeClass.MinSize + sizeClass.MaxSize) / 2;
    }

    private void CheckCommuting(bool commutesAbroad)
    {
        // Whoever overrides the model means to switch off the file's settings for another.
        bool modelIsOverridden = settings.IsOverridden(PopulationKeys.CommutingModel) || run.IsOverridden(RunKeys.CommutingModel);
        string model = $"commuting_model is {_rules.Commuting.ToString().ToLowerInvariant()}";
        if (_rules.Commuting != CommutingModel.File && (!modelIsOverridden || settings.IsOverridden(PopulationKeys.CommutingFile)))
        {
            warnings.NoEffect(settings, PopulationKeys.CommutingFile, model);
        }

        foreach (Key exponent in (Key[])[PopulationKeys.PopulationExponent, PopulationKeys.DistanceExponent])
        {
            if (_rules.Commuting != CommutingModel.Gravity && (!modelIsOverridden || settings.IsOverridden(exponent)))
            {
                warnings.NoEffect(settings, exponent, model);
            }
            else if (_rules is { Commuting: CommutingModel.Gravity, CollegeCommuters: 0, WorkplaceCommuters: 0 })
            {
                warnings.NoEffect(settings, exponent, "the commuter fractions are 0");
            }
        }

        (Key<double> Key, PoolType Type)[] fractions =
        [
            (PopulationKeys.CollegeCommuters, PoolType.College),
            (PopulationKeys.WorkplaceCommuters, PoolType.Workplace),
        ];
        foreach ((Key<double> key, PoolType type) in fractions)
        {
            if (!settings.Has(key) || key.Parse(settings.TextOf(key)!) is not (double and > 0.0))
            {
                continue;
            }

            if (_rules.Commuting == CommutingModel.None)
            {
                // The 2018 edition requires the fractions in every region, also where there is no commuting file.
                bool has2018Name = key.Aliases.Any(alias => settings.PlaceOf(key).EndsWith(alias, StringComparison.Ordinal));
                if (!(modelIsOverridden || has2018Name) || settings.IsOverridden(key))
                {
                    warnings.NoEffect(settings, key, $"{model}; give a commuting_file, or set commuting_model to gravity");
                }
            }
            else if (!AnyoneAttends(type, _rules))
            {
                warnings.NoEffect(settings, key, $"nobody attends a {type} pool");
            }
            else if (!commutesAbroad && !HasDestination(type))
            {
                warnings.NoEffect(settings, key, $"no inhabited place has a commute to another place with a {type} pool");
            }
        }

        Key source = _rules.Commuting == CommutingModel.File ? PopulationKeys.CommutingFile : PopulationKeys.CommutingModel;
        if (_rules is { Commuting: not CommutingModel.None, CollegeCommuters: 0, WorkplaceCommuters: 0 })
        {
            bool fractionsAreOverridden = fractions.Any(fraction => settings.IsOverridden(fraction.Key));
            if (!fractionsAreOverridden || (source == PopulationKeys.CommutingFile && settings.IsOverridden(source)))
            {
                warnings.NoEffect(settings, source, "the commuter fractions are 0");
            }
        }
        else if (_rules.Commuting != CommutingModel.None && settings.Has(source) && !commutesAbroad && !HasDestination(PoolType.Workplace))
        {
            warnings.NoEffect(settings, source, "no inhabited place has a commute to another place");
        }
    }

    private bool HasDestination(PoolType type)
    {
        Place[] collegeTowns = [.. _inhabited.OrderByDescending(place => place.Population).Take(PopulationPlanner.CollegeTowns)];
        if (_rules.Commuting == CommutingModel.Gravity)
        {
            // The largest places nearly always have a neighbour, which spares indexing them all.
            return PopulationWarnings.AnyInReach(_inhabited, collegeTowns)
                || (type == PoolType.Workplace && PopulationWarnings.AnyInReach(_inhabited, _inhabited));
        }

        HashSet<long> homes = [.. _inhabited.Select(place => place.Id)];
        return _rules.Flows.Any(flow =>
            homes.Contains(flow.From) && (type == PoolType.Workplace || collegeTowns.Any(town => town.Id == flow.To))
        );
    }
}
