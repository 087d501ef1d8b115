"""Rule packs and filings as their authors wrote them: found, merged, validated and typed."""
