using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Saving;

/// <summary>Marks an <see cref="EpidemicModule"/> with a <see cref="DenseColumn{T}"/>, which must not change until it is on disk.</summary>
internal interface IHasDenseColumn;

internal readonly record struct DenseValue<T>(T Value)
    where T : unmanaged;

/// <summary>
/// Declares a value that most people come to have. Checkpoints hold everyone's in order of id, and write them straight from the districts'
/// arrays: a copy of each would double the memory that the column takes.
/// </summary>
internal sealed class DenseColumn<T>(string name) : SavedTable<DenseValue<T>>(name, null)
    where T : unmanaged
{
    public override IDistrictState CreateState(Residents residents) => Over(new T[residents.Count]);

    public DenseValues<T> Over(T[] values) => new(new Topic<T>($"saved.{Name}"), values);

    public override void Distribute(Inbox saved, Scenario scenario, Outbox outbox)
    {
        int size = Unsafe.SizeOf<T>();
        int person = 0;
        foreach (Chunk chunk in saved.Batches.SelectMany(batch => batch.Chunks).Where(chunk => chunk.Topic == TopicNumber))
        {
            for (ReadOnlyMemory<byte> left = chunk.Bytes; !left.IsEmpty;)
            {
                int district = scenario.Map.HomeOf(new PersonId(person));
                int end = scenario.Map.FirstPersonOf(district).Value + scenario.Map.PopulationOf(district);
                int people = Math.Min(left.Length / size, end - person);
                outbox.Lend(district, chunk with { Bytes = left[..(people * size)] });
                left = left[(people * size)..];
                person += people;
            }
        }
    }
}

/// <summary>A <see cref="DenseColumn{T}"/> in one district, by resident.</summary>
internal sealed class DenseValues<T>(Topic<T> topic, T[] values) : IDistrictState
    where T : unmanaged
{
    public ref T this[int resident] => ref values[resident];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int resident) => Core.Storage.Prefetch.Element(values, resident);

    public void Save(int day, Outbox outbox) => Chunk.Over<T>(topic, values).ForEach(chunk => outbox.Lend(Batch.Director, chunk));

    public void Restore(Inbox inbox) => inbox.Read(topic).CopyTo(values);
}
