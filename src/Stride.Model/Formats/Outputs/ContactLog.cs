using System.Runtime.CompilerServices;
using System.Text;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Outputs;

/// <summary>
/// Writes the cases to contact_log.txt in the 2019 edition's form, or under the probability rule in the 2020 edition's.
/// Districts report in order of id and hold rising ids, so most lines need no sorting to be the same for any cut.
/// </summary>
internal sealed class ContactLog(LineWriter log, Epidemic epidemic, Labels labels) : IRunRecorder
{
    private static readonly byte[][] TypeNames = [.. PoolTypes.All.Select(type => Encoding.UTF8.GetBytes(type.ToString()))];

    private readonly bool _is2020 = epidemic.Rule == TransmissionRule.Probability;
    private readonly CourseDraws _courses = new(epidemic.Seed, epidemic.Disease);

    public void Record(Order order, Inbox reports)
    {
        Array.ForEach(reports.Read(Topics.SeededCases).ToArray(), seeded => WriteSeeded(seeded.Member, order.Day));
        foreach (ReadOnlySpan<Infection> infections in reports.Read(Topics.Infections))
        {
            WriteInfections(infections, order.Day);
        }
    }

    private void WriteSeeded(Member seeded, int day)
    {
        int id = labels.Of(seeded.Person);
        log.Add("[PRIM]"u8).Add(id).Add(-1).Add(seeded.Age).Add(-1).Add(-1);
        (_is2020 ? log.Add(day).Add(id) : log.Add(-1)).EndLine();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteInfections(ReadOnlySpan<Infection> infections, int day)
    {
        foreach ((Exposure cause, byte age, byte earlierInfections) in infections)
        {
            log.Add("[TRAN]"u8).Add(labels.Of(cause.Target)).Add(labels.Of(cause.Infector.Person)).Add(age).Add(cause.Infector.Age);
            log.Add(TypeNames[(int)cause.Where]).Add(day);
            if (_is2020)
            {
                Course course = _courses.Of(cause.Target, age, earlierInfections);
                log.Add(labels.Of(cause.IndexCase))
                    .Add(course.StartInfectious)
                    .Add(course.EndInfectious)
                    .Add(course.StartSymptoms)
                    .Add(course.EndSymptoms);

                // At level All, the 2020 edition puts two spaces before the last field.
                (epidemic.LogLevel == ContactLogLevel.All ? log.Add(""u8) : log).Add(cause.InfectorState.IsSymptomatic());
            }

            log.EndLine();
        }
    }
}
