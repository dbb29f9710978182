"""The methods of Faasse (2024), chapter 5, with the settings that its chapter 7 ends on."""
