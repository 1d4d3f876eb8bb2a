# An invented company, as version 0.1 stored it. Never edit this folder.
name: 凍結ガス株式会社
approval: required
calendar: era
contact: {phone: 000-000-0000}
columns: {customer: KNO}
envelope: {window: {left: 22}}
