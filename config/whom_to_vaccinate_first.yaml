# Whom to vaccinate first when a variant arrives: see docs/worked-studies.md.
base_config: winter_variant.yaml
output_tag: whom_to_vaccinate_first
stan_count: 30
scenarios:
  - {name: No vaccine, campaigns: []}
  - {name: Oldest first}
  - {name: Younger adults first, campaigns.mrna.priority: [18-49, 50-64, 65-79, 80+]}
  - {name: Adults in any order, campaigns.mrna.priority: [18+]}
