# An invented company, as record format 2 stored it. Never edit this folder.
name: 改名ガス株式会社
approval: double-entry
contact: {phone: 000-111-1111}
