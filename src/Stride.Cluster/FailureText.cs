namespace Stride.Cluster;

/// <summary>Words a failure inside the simulation, the same way wherever it happens.</summary>
internal static class FailureText
{
    public static string Of(string what, Exception cause) =>
        cause is OutOfMemoryException ? $"{what}: there is not enough memory" : $"{what}: {cause.GetType().Name}: {cause.Message}";
}
