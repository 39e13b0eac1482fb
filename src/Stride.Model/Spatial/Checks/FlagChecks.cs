using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Checks;

/// <summary>Warnings about flags that the parameters give nothing to act on.</summary>
internal static class FlagChecks
{
    public static void Check(SettingChecker check, SpatialRequest request)
    {
        ParameterSet parameters = check.Parameters;
        // Report 9's batch files give every policy the durations of all of them, as /CLP2 to /CLP4.
        int[] inReserve = parameters.Edition == SpatialEdition.Report9 && check.Reader.UsedWildcards.Count > 1 ? [2, 3, 4] : [];
        foreach (int number in request.WildcardValues().Keys.Order().Except(check.Reader.UsedWildcards).Except(inReserve))
        {
            IdleIf(true, $"CLP{number}", $"no label that is read has #{number} as its value");
        }

        IdleIf(request["BM"] is not null && !parameters.IsOn(RunLabels.WritesMaps), "BM", check.Off(RunLabels.WritesMaps));

        bool hasPlaces = parameters.IsOn(PlaceLabels.TypeCount);
        IdleIf(request["L"] is not null && !hasPlaces, "L", "there are no places");
        IdleIf(
            check.Setup.ClosureCases > 0 && !InterventionRules.IsAskedFor(parameters, PolicyLabels.ClosureStart),
            "C",
            $"there is no [{PolicyLabels.ClosureStart.Name}] within the run"
        );

        // With air travel, local guests are drawn by the general kernel.
        bool usesGeneral = parameters.IsOn(DiseaseLabels.HasSpatial) || parameters.IsOn(PlaceLabels.HasFlights);
        string unused = $"{check.Off(DiseaseLabels.HasSpatial)}, and no place is chosen by the general kernel";
        IdleIf(request.Number("KO", 1) != 1 && !usesGeneral && !PlacesFollow(PlaceLabels.KernelScale), "KO", unused);
        if (request.Number("KP", 1) != 1)
        {
            double[] placeTypes = PlacesFollow(PlaceLabels.KernelShape) ? parameters.All(PlaceLabels.KernelType) : [];
            double[] types = usesGeneral ? [parameters[PopulationLabels.KernelType], .. placeTypes] : placeTypes;
            IdleIf(!types.Any(PopulationChecks.HasShape), "KP", types.Length == 0 ? unused : "kernels of type 1, 3 and 4 have no shape");
        }

        bool PlacesFollow(Label own) => hasPlaces && !check.IsGiven(own);

        void IdleIf(bool condition, string flag, string reason)
        {
            if (condition)
            {
                check.Warn($"/{flag}: has no effect, since {reason}");
            }
        }
    }
}
