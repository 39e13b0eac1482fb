using System.Reflection;
using System.Runtime.CompilerServices;
using Stride.Model.Disease;
using Stride.Model.Generation;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Seeding;
using Stride.Model.Transmission;

namespace Stride.Model.Engine;

/// <summary>
/// The loops that are optimised from their first call are not compiled ahead of time. Left until then, all threads would wait for each.
/// </summary>
internal static class HotLoops
{
    /// <summary>Compiles those that most runs need, in the order of their use. For a spare core, while the inputs are read.</summary>
    public static void Compile()
    {
        Type[] types =
        [
            typeof(ResidentGenerator),
            typeof(RosterBuilder),
            typeof(KeyedPermutation),
            typeof(Nominator),
            typeof(DistrictHealth),
            typeof(CaseAdvancer),
            typeof(PoolHost),
            typeof(InfectionResolver),
            typeof(ExposureSort),
        ];
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (MethodInfo method in types.SelectMany(type => type.GetMethods(Any)))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle, method.IsGenericMethod ? [typeof(ExposureSink).TypeHandle] : null);
            }
        }
    }
}
