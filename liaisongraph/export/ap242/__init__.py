"""AP242 Domain Model XML (ISO/TS 10303-4442, edition 5), the exchange format of PLM systems."""
